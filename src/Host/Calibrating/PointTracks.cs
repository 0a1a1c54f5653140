using HotPot.Host.Calibrating.Auditing;
using HotPot.Host.Inputs;

namespace HotPot.Host.Calibrating;

/// <summary>
/// Several single points in a frame are too many to guess at one by one. Followed through a clip, each becomes an
/// object whose landmarks are its places at the clip's times.
/// </summary>
internal static class PointTracks
{
    // In frames.
    private const int ClipLength = 30;
    private const int ShortestTrack = 10;

    /// <summary>A frame for each clip.</summary>
    public static List<RigFrame> Of(OpenRecording recording, CancellationToken cancel)
    {
        var sampled = new SampledRig(recording, cancel);
        CorrectedView[] views = [.. sampled.Views.Select(view => new CorrectedView(view))];
        sampled.Load(views);
        double start = sampled.Views.Min(view => view.Given.Clock[0]);
        var byClip = Array.ConvertAll(views, view =>
            view.Frames()
                .Select(own => (own.Frame, Step: (long)Math.Round((own.Time - start) / sampled.Frame)))
                .ToLookup(own => own.Step / ClipLength)
        );
        RigFrame FrameOf(long clip) =>
            new(
                clip,
                [
                    .. sampled.Cameras.Cameras.Zip(byClip, (camera, frames) =>
                        new CameraView(camera, TracksIn(frames[clip]))
                    ),
                ]
            );

        return [.. byClip.SelectMany(clips => clips, (_, clip) => clip.Key).Distinct().Order().Select(FrameOf)];
    }

    private static List<LandmarkSet> TracksIn(IEnumerable<(SampledFrame Frame, long Step)> frames)
    {
        var places = frames
            .DistinctBy(own => own.Step)
            .SelectMany(
                own => own.Frame.Tracks.Zip(own.Frame.View.Objects),
                (own, seen) =>
                    (Track: seen.First, Point: seen.Second.Points.Span[0] with { Id = own.Step % ClipLength })
            );
        var tracks = places
            .GroupBy(place => place.Track, place => place.Point)
            .Where(track => track.Count() >= ShortestTrack);
        return [.. tracks.Select(track => new LandmarkSet(track.Key, track.ToArray()))];
    }
}
