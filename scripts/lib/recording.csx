// Helpers for scripts that work on any recording with a truth.

// The folder after --recording, or the sample.
Recording RecordingFromArgs()
{
    var recording = Arg("recording", "") is { Length: > 0 } folder ? Load(folder) : Sample;
    return recording.HasTruth
        ? recording
        : throw new InputException("the recording has no truth", "Put a truth.csv in its folder.");
}

// The triangulated true pairs, by their left point.
Dictionary<(Id Object, Id Point), Vec3> TruePositions(Scene scene)
{
    Dictionary<(Id, Id), Vec3> Rays(CameraView view) =>
        Enumerable.Range(0, view.Count).ToDictionary(k => (view.Objects[view.ObjectOf(k)].Id, view[k].Id), view.Ray);
    var left = Rays(scene.Left);
    var right = Rays(scene.Right);
    var positions = new Dictionary<(Id, Id), Vec3>();
    foreach (var (leftObject, leftPoint, rightObject, rightPoint) in scene.Truth)
    {
        bool isLeftSeen = left.TryGetValue((leftObject, leftPoint), out var x);
        bool isRightSeen = right.TryGetValue((rightObject, rightPoint), out var y);
        if (isLeftSeen && isRightSeen)
            positions[(leftObject, leftPoint)] = scene.Rig.Triangulate(x, y);
    }

    return positions;
}

(double Near, double Far) TrueDepths(Recording recording)
{
    var points = recording.Scenes().SelectMany(scene => TruePositions(scene).Values);
    double[] depths = [.. points.Select(point => point.Z).Where(depth => depth > 0)];
    return (depths.Min(), depths.Max());
}
