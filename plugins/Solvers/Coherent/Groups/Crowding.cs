namespace HotPot.Solvers.Coherent.Groups;

/// <summary>
/// How far the gains of a group overstate the evidence. A likelihood ratio averages 1 over chance cases, and a view's
/// other detections are such cases. So the odds with which they could take a member's place must add up to no more than
/// the prior odds that a detection has a group.
/// </summary>
internal static class Crowding
{
    /// <summary>For each member of a clique of three or more: its view, and the summed odds of its rivals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<(int View, double Odds)> RivalsIn(AssociationGraph graph, List<Clique> cliques)
    {
        List<(int View, double Odds)> found = [];
        List<int> linked = [];
        foreach (var (members, _) in cliques.Where(clique => clique.Members.Length > 2))
        {
            foreach (int own in members)
            {
                int[] rest = Array.FindAll(members, member => member != own);
                int view = graph.Members[own].View;
                var rivals = graph
                    .Adjacency.Common(rest, linked)
                    .FindAll(rival => rival != own && graph.Members[rival].View == view);
                double without = rivals.Count == 0 ? 0 : graph.LogRatio(rest);
                found.Add((view, rivals.Sum(rival => Math.Exp(graph.LogRatio([.. rest, rival]) - without))));
            }
        }

        return found;
    }

    /// <param name="odds">Those of the rivals, under the camera's present crowding.</param>
    public static double Improved(CameraModel camera, IEnumerable<double> odds) =>
        Math.Max(0, camera.Crowding + Math.Log(odds.DefaultIfEmpty().Average() * Tuning.Common.OutlierShare));
}
