using HotPot.Solvers.Coherent.Landmarks;

namespace HotPot.Solvers.Coherent.EqualIds;

/// <summary>Says that equal ids hold, or which landmarks differ.</summary>
internal static class EqualIdText
{
    public const string Remark = "equal ids are the same landmark";

    private const int MostListed = 8;

    /// <summary>For two cameras with the same ids, where either those are names or most are one landmark.</summary>
    public static IEnumerable<string> Warnings(TableSet set, StereoRig rig)
    {
        foreach (var table in set.Tables)
        {
            var pairs = table.Pairs().ToList();
            var others = pairs.FindAll(pair =>
                pair.Left != pair.Right && table.Right.IndexOf(pair.Left) != Group.Unseen
            );
            bool areNames = others.TrueForAll(pair => pair.Left.Name is not null);
            bool areMostEqual = 2 * pairs.Count(pair => pair.Left == pair.Right) > pairs.Count;
            if (others.Count == 0 || !(areNames || areMostEqual))
                continue;
            string listed = Listed(others.ConvertAll(pair => $"its {pair.Left} is {pair.Right} in '{rig.Right.Name}'"));
            yield return $"The cameras name {others.Count} landmarks differently, "
                + $"and the results follow '{rig.Left.Name}': {listed}.";
        }
    }

    /// <summary>For each of three or more cameras that gives landmarks other ids than most do.</summary>
    public static IEnumerable<string> Warnings(List<CameraLandmark> entries)
    {
        foreach (var own in MajorityNames.Dissenting(entries).GroupBy(entry => entry.Camera))
        {
            string listed = Listed([.. own.Select(entry => $"its {entry.Point} is {entry.Landmark}")]);
            yield return $"The camera '{own.Key}' names {own.Count()} landmarks otherwise than most do, "
                + $"and the results follow most: {listed}.";
        }
    }

    private static string Listed(List<string> items) =>
        string.Join(", ", items.Take(MostListed))
        + (items.Count > MostListed ? $" and {items.Count - MostListed} more" : "");
}
