namespace HotPot.Host.Inputs;

/// <summary>What --conventions settles, in both of the forms that solvers take.</summary>
/// <param name="Tables">Between the first two cameras.</param>
/// <param name="Landmarks">Empty for a file of left and right points.</param>
internal sealed record Conventions(IReadOnlyList<LandmarkTable> Tables, IReadOnlyList<CameraLandmark> Landmarks)
{
    public static Conventions None { get; } = new([], []);

    /// <summary>Each view's, where it has one; empty if none has.</summary>
    public IReadOnlyList<Skeleton?> Skeletons { get; init; } = [];

    public static Conventions Of(List<CameraLandmark> landmarks, IReadOnlyList<string> cameras) =>
        new(CameraLandmark.TablesBetween(landmarks, cameras[0], cameras[1]), landmarks);

    public static Conventions Read(string path, string? encoding, IReadOnlyList<string> cameras)
    {
        if (CameraConventions.Read(path, encoding, cameras) is { } landmarks)
            return Of(landmarks, cameras);
        var tables = ConventionsFile.Read(path, encoding);
        if (cameras.Count > 2)
            throw new InputException(
                "it is a table for two cameras",
                "For more, start it with camera,point,landmark.",
                path
            );
        return new(tables, []);
    }

    /// <summary>Refuses a table for other detectors, which would otherwise be passed over in silence.</summary>
    public void VerifyIds(List<RigFrame> sample, string? path)
    {
        var pairs = Tables.SelectMany(table => table.Pairs).ToList();
        Verify(view: 0, pairs.ConvertAll(pair => pair.Left));
        Verify(view: 1, pairs.ConvertAll(pair => pair.Right));

        void Verify(int view, List<Id> given)
        {
            if (given.Count == 0)
                return;
            var objects = sample.SelectMany(frame => frame.Views[view].Objects);
            var seen = objects.SelectMany(set => set.Points.ToArray(), (_, point) => point.Id).ToHashSet();
            if (seen.Count > 0 && !given.Exists(seen.Contains))
                throw new InputException(
                    $"the {ViewSettings.Sides[view]} landmarks have none of its ids, such as {given[0]}",
                    $"Use their own ids, such as {seen.Min()}.",
                    path
                );
        }
    }
}
