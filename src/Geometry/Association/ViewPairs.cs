namespace HotPot.Geometry.Association;

/// <summary>The pairs of cameras that are compared: all of a small rig, and the neighbours of a large one.</summary>
internal sealed class ViewPairs
{
    private readonly HashSet<(int, int)> chosen = [];

    /// <param name="neighbours">How many of the nearest cameras each is compared with.</param>
    public ViewPairs(CameraRig rig, int neighbours)
    {
        Vec3[] centres = [.. rig.Cameras.Select(camera => camera.Pose!.Centre)];

        // In single precision, so that cameras which are evenly spaced tie in any unit.
        double span = centres.Max(centre => (centre - centres[rig.InNameOrder[0]]).Length);
        float Apart((int A, int B) pair) => (float)((centres[pair.A] - centres[pair.B]).Length / span);
        var all = rig
            .InNameOrder.SelectMany((a, k) => rig.InNameOrder.Skip(k + 1).Select(b => (A: a, B: b)))
            .Where(pair => Apart(pair) > 0)
            .ToList();
        var nearestFirst = all.OrderBy(Apart).ToList();
        foreach (int view in rig.InNameOrder)
            chosen.UnionWith(nearestFirst.Where(pair => pair.A == view || pair.B == view).Take(neighbours));

        // The nearest pairs that join two parts keep the rig in one piece.
        int[] parts = [.. Enumerable.Range(0, centres.Length)];
        foreach (var (a, b) in nearestFirst.Where(pair => parts[pair.A] != parts[pair.B]))
        {
            chosen.Add((a, b));
            parts.AsSpan().Replace(parts[a], parts[b]);
        }

        All = all.FindAll(pair => chosen.Contains(pair));
    }

    /// <summary>In the order of the cameras' names.</summary>
    public IReadOnlyList<(int Left, int Right)> All { get; }

    public bool Has(int a, int b) => chosen.Contains((a, b)) || chosen.Contains((b, a));
}
