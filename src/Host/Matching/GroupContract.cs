namespace HotPot.Host.Matching;

/// <summary>Holds a solver's groups to what <see cref="IGroupSolver"/> promises.</summary>
internal static class GroupContract
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Verify(IReadOnlyList<Group>? groups, IReadOnlyList<CameraView> views, LoadedPlugin solver)
    {
        if (groups is null)
            throw solver.Fault("it gave no result");
        if (solver.IsBuiltIn)
            return;
        HashSet<(int View, int Index)> objects = [];
        HashSet<(int View, int Index)> points = [];
        foreach (var group in groups)
        {
            if (!AreFree([.. group.Objects], views, objects, (view, index) => (uint)index < views[view].Objects.Count))
                throw solver.Fault(
                    "a group lacks an entry for each view or two objects, or has one that is out of range or used twice"
                );
            bool IsOwn(int view, int index) =>
                (uint)index < views[view].Count && views[view].ObjectOf(index) == group.Objects[view];
            if (!group.Landmarks.All(landmark => AreFree(landmark.Points.ToArray(), views, points, IsOwn)))
                throw solver.Fault(
                    "a landmark lacks an entry for each view or two points, "
                        + "or has one that is a stranger's or used twice"
                );
        }
    }

    private static bool AreFree(
        int[] indices,
        IReadOnlyList<CameraView> views,
        HashSet<(int, int)> taken,
        Func<int, int, bool> exists
    )
    {
        var seen = indices.Index().Where(entry => entry.Item != Group.Unseen).ToList();
        bool areFree = !taken.Overlaps(seen);
        taken.UnionWith(seen);
        bool isWhole = indices.Length == views.Count && seen.Count > 1;
        return areFree && isWhole && seen.TrueForAll(entry => exists(entry.Index, entry.Item));
    }
}
