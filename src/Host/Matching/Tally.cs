namespace HotPot.Host.Matching;

/// <summary>
/// Counts frames. Matches are counted over all pairs of cameras, and "left" and "right" are the first two.
/// </summary>
internal sealed class Tally(CameraRig rig, Figures counts)
{
    /// <summary>
    /// A position's depth is poorly determined if its error is over this share of its distance, and its rays are nearly
    /// parallel.
    /// </summary>
    public const double PoorDepthShare = 0.05;

    // Rays within 12° of one line have an error in depth of seven times their noise.
    private const double ParallelSine = 0.2;

    private readonly CameraFigures[] ofCameras = [.. rig.Cameras.Select(camera => new CameraFigures(camera))];

    /// <summary>The root mean square distance of an object's points from their centre, in pixels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Radius(LandmarkSet set)
    {
        double x = 0;
        double y = 0;
        double squares = 0;
        foreach (ref readonly var point in set.Points.Span)
        {
            x += point.X;
            y += point.Y;
            squares = squares + point.X * point.X + point.Y * point.Y;
        }

        double count = set.Points.Length;
        return Math.Sqrt(Math.Max(0, squares / count - (x * x + y * y) / (count * count)));
    }

    public void Count(RigFrame frame)
    {
        var views = frame.Views;
        bool isEmpty = views.Count(view => view.Count > 0) < 2;
        counts[Figure.Frames]++;
        counts[Figure.FailedFrames] += frame.Failure is null ? 0 : 1;
        counts[Figure.EmptyFrames] += frame.Failure is null && isEmpty ? 1 : 0;
        CountGroups(frame);
        CountLandmarks(frame);
        CountSeen(Level.Objects, [.. views.Select(view => view.Objects.Count)]);
        CountSeen(Level.Points, [.. views.Select(view => view.Count)]);
        counts[Figure.Points] += views.Sum(view => view.Count);
        counts[Figure.PointsOutsideLens] += views.Sum(view => view.Dropped);
        for (int view = 0; view < views.Count; view++)
            CountView(frame, view);
    }

    private static int PairsAmong(int count) => count * (count - 1) / 2;

    // The possible matches are the sum of min(N, M) over all pairs of cameras.
    private void CountSeen(Level level, Span<int> byView)
    {
        counts[level.Left] += byView[0];
        counts[level.Right] += byView[1];
        byView.Sort();
        int possible = 0;
        for (int k = 0; k < byView.Length; k++)
            possible += byView[k] * (byView.Length - 1 - k);
        counts[level.PossibleMatches] += possible;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountGroups(RigFrame frame)
    {
        int pairs = 0;
        double radii = 0;
        foreach (var group in frame.Groups)
        {
            int members = 0;
            double sum = 0;
            for (int view = 0; view < frame.Views.Count; view++)
            {
                if (group.Objects[view] == Group.Unseen)
                    continue;
                members++;
                sum += Radius(frame.Views[view].Objects[group.Objects[view]]);
            }

            pairs += PairsAmong(members);
            radii += PairsAmong(members) * sum / members;
        }

        counts[Figure.Groups] += frame.Groups.Length;
        counts[Level.Objects.Matches] += pairs;
        counts[Figure.ObjectRadiusSum] += radii;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountLandmarks(RigFrame frame)
    {
        int points = 0;
        int pairs = 0;
        int outvoted = 0;
        int behind = 0;
        int poor = 0;
        foreach (ref readonly var landmark in frame.Landmarks.AsSpan())
        {
            var indices = landmark.Points.Span;
            int seen = indices.Length - indices.Count(Group.Unseen);
            points += seen;
            pairs += PairsAmong(seen);
            outvoted += (int)uint.PopCount(landmark.Outvoted);
            var firstCamera = ofCameras[indices.IndexOfAnyExcept(Group.Unseen)];
            var inCamera = firstCamera.Pose.Apply(landmark.Position);
            behind += inCamera.Z > 0 ? 0 : 1;
            poor += landmark.Error > PoorDepthShare * inCamera.Length && AreNearlyParallel(landmark) ? 1 : 0;
        }

        counts[Figure.Landmarks] += frame.Landmarks.Length;
        counts[Level.Points.Matches] += pairs;
        counts[Figure.GroupedPoints] += points;
        counts[Figure.OutvotedPoints] += outvoted;
        counts[Figure.PointsBehindCamera] += behind;
        counts[Figure.PoorDepths] += poor;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountView(RigFrame frame, int view)
    {
        var camera = ofCameras[view];
        int grouped = 0;
        double distances = 0;
        foreach (var group in frame.Groups)
        {
            if (group.Objects[view] == Group.Unseen)
                continue;
            grouped++;
            distances += double.MaxNumber(camera.Pose.Apply(group.Position).Length, 0);
        }

        counts[camera.Objects] += frame.Views[view].Objects.Count;
        counts[camera.GroupedObjects] += grouped;
        counts[camera.DistanceSum] += distances;
    }

    private bool AreNearlyParallel(GroupLandmark landmark)
    {
        var seeing = ofCameras.Where(
            (_, view) => landmark.Points.Span[view] != Group.Unseen && (landmark.Outvoted >> view & 1) == 0
        );
        var directions = seeing.Select(camera => (landmark.Position - camera.Pose.Centre).Normalized()).ToList();
        return directions.TrueForAll(direction => direction.Cross(directions[0]).Length < ParallelSine);
    }

    private sealed class CameraFigures(Camera camera)
    {
        public Pose Pose { get; } = camera.Pose!;

        public Figure Objects { get; } = Figure.ObjectsIn(camera.Name);

        public Figure GroupedObjects { get; } = Figure.GroupedObjectsIn(camera.Name);

        public Figure DistanceSum { get; } = Figure.DistanceSumFrom(camera.Name);
    }
}
