using HotPot.Host.Matching.Errors;
using HotPot.Host.Store;

namespace HotPot.Host.Tracking;

/// <summary>
/// Follows the groups of a recording in 3D. It holds one window of frames at a time, and sees its past and its future.
/// </summary>
/// <param name="cameras">Where they stand.</param>
internal sealed class Tracker(TrackSettings settings, Vec3[] cameras)
{
    private const int Unplaced = TrackLayer.Nobody - 1;

    private const int WindowSightings = 10_000;
    private const int FewestWindowFrames = 5;

    // Sweeps bridge so many steps, and in a crowd fewer. Longer gaps are left to the linker.
    private const double Reach = 8;
    private const double SightingsInReach = 1000;

    // The first window learns the motion in so many rounds. A later one adjusts it once, if it is not too small.
    private const int FirstRounds = 3;

    private readonly IPieceLinker linker = settings.Individuals is { } count
        ? new HerdLinker(count)
        : new GapLinker(settings.LongestGap + 1.5);
    private readonly List<int[]> tracks = [];
    private readonly List<Doubt> doubts = [];
    private bool areStills = settings.AreStills;
    private int stillsCount;
    private MotionModel? model;
    private FramePace? pace;
    private (long Number, double Time)? before;
    private double now;

    public static TrackLayer Of(StoredRun run)
    {
        var tracker = new Tracker(TrackSettings.Of(run.Record.Settings), run.CameraCentres);
        return tracker.Follow(run.Summaries().Select(frame => frame.Frame).Zip(run.Centres()));
    }

    public TrackLayer Follow(IEnumerable<(long Number, FrameCentres Centres)> frames)
    {
        List<(long Number, FrameCentres Centres)> window = [];
        int groups = 0;
        foreach (var frame in frames)
        {
            window.Add(frame);
            groups += Math.Max(1, frame.Centres.Groups.Length);
            if (groups < WindowSightings || window.Count < FewestWindowFrames)
                continue;
            FollowWindow(window);
            window.Clear();
            groups = 0;
        }

        FollowWindow(window);
        NumberUnplaced();
        return new(tracks) { Doubts = doubts, AreStills = areStills };
    }

    private void FollowWindow(List<(long Number, FrameCentres Centres)> window)
    {
        pace ??= FramePace.Of(window.Select(frame => (frame.Number, frame.Centres.Time)));
        var ofGroups = window.ConvertAll(frame => SightingsOf(frame.Number, frame.Centres));
        List<Sighting[]> frames =
        [
            .. ofGroups.Select(own => own.OfType<Sighting>().Distinct().ToArray()).Where(own => own.Length > 0),
        ];
        areStills |= model is null && settings.Individuals is null && Stills.AreSeenIn(frames);
        if (areStills)
            NumberApart(frames);
        else if (frames.Count > 0)
            Link(frames, window.Aggregate(0u, (views, frame) => views | frame.Centres.ViewsWithOwnIds));
        tracks.AddRange(ofGroups.Select(frame => Array.ConvertAll(frame, own => own?.Track ?? Unplaced)));
    }

    // A group without a place, such as one of parallel rays, is a track of its own.
    private void NumberUnplaced()
    {
        int next = new TrackLayer(tracks).Count;
        foreach (int[] frame in tracks)
        {
            for (int k = Array.IndexOf(frame, Unplaced); k >= 0; k = Array.IndexOf(frame, Unplaced))
            {
                frame[k] = settings.Individuals is null ? next : TrackLayer.Nobody;
                next++;
            }
        }
    }

    // One for each group; null where it has no place.
    private Sighting?[] SightingsOf(long number, FrameCentres frame)
    {
        now += before is { } last ? pace!.Value.Steps(last, (number, frame.Time)) : 0;
        before = (number, frame.Time);

        Sighting? Of(GroupCentre centre)
        {
            var covariance = PositionError.Covariance(centre.Position, centre.Error, cameras, centre.Views);
            return covariance.IsFinite ? new(number, now, centre, covariance) : null;
        }

        var sightings = Array.ConvertAll(frame.Groups, Of);
        SplitBodies.Join(sightings);
        return sightings;
    }

    private void NumberApart(List<Sighting[]> frames)
    {
        foreach (var own in frames.SelectMany(frame => frame))
        {
            own.Track = stillsCount;
            stillsCount++;
        }
    }

    private void Link(List<Sighting[]> frames, uint viewsWithOwnIds)
    {
        var all = frames.SelectMany(frame => frame).ToList();
        int rounds =
            model is null ? FirstRounds
            : all.Count < WindowSightings / 10 ? 0
            : 1;
        model ??= MotionLearning.Guess(frames);
        all.ForEach(model.Place);
        double reach = Math.Clamp(
            SightingsInReach * frames.Count / all.Count,
            1,
            Math.Min(Reach, settings.LongestGap + 1.0)
        );
        var sweeps = new Sweeps(frames, reach + 0.5);
        sweeps.Forwards(model);
        for (int round = 0; round < rounds; round++)
        {
            model = MotionLearning.Refit(model, frames, viewsWithOwnIds);
            sweeps.Backwards(model);
            sweeps.Forwards(model);
        }

        sweeps.FilterFutures(model);
        linker.Link(all.FindAll(own => own.Earlier is null), model);
        doubts.AddRange(RivalLinks.Among(all));
    }
}
