using HotPot.Host.Inputs;

namespace HotPot.Host.Calibrating.Auditing;

/// <summary>
/// The frames of a recording that an audit reads: all of a short one, and of a long one some clips from its start to
/// its end.
/// </summary>
internal sealed class SampledRig
{
    // In frames. A clip is long enough to show motion at several offsets.
    private const int ClipLength = 30;

    // These bound the time, whatever the recording's length.
    private const int MostClips = 24;
    private const int FewestClips = 3;
    private const int MostPoints = 500_000;

    private const int ClipsEachChange = 6;

    private readonly List<(double First, double Last)> clips = [];
    private readonly CancellationToken cancel;

    public SampledRig(OpenRecording recording, CancellationToken cancel)
    {
        this.cancel = cancel;
        Recording = recording;
        Views =
        [
            .. recording
                .Pairing.Clocks(recording.Settings.Offsets)
                .Select((clock, view) => new SampledView(recording, view, clock)),
        ];
        Frame = Robust
            .Middles([
                .. Views
                    .Select(view => view.Given.Period)
                    .Where(period => period > 0)
                    .DefaultIfEmpty(recording.Pairing.Step),
            ])
            .Lower;
        int count = Math.Clamp(
            MostPoints / ClipLength / Math.Max(1, recording.Views.Sum(view => WorkOf(view.Range))),
            FewestClips,
            MostClips
        );
        if (Views.All(view => view.Given.Clock.Length <= count * ClipLength))
            clips.Add((double.NegativeInfinity, double.PositiveInfinity));
        else
            AddClips(Views.SelectMany(view => Ends(view.Given.Clock, count)).Order().ToArray(), count);
    }

    public OpenRecording Recording { get; }

    public CameraRig Cameras => Recording.Geometry.CameraSet.World;

    public SampledView[] Views { get; }

    /// <summary>The length of a usual frame on the clock.</summary>
    public double Frame { get; }

    /// <summary>Reads what the clips hold of these views, as their clocks stand.</summary>
    public void Load(IEnumerable<CorrectedView> views)
    {
        foreach (var view in views)
        {
            var positions = clips.SelectMany(clip => view.Clock.Between(clip.First, clip.Last));
            view.Sampled.Load(positions.Select(position => view.Clock.Numbers[position]), cancel);
        }
    }

    /// <summary>
    /// Adds clips between two of a view's given times, unless all of its frames there have been read. It says whether
    /// it did.
    /// </summary>
    public bool LookCloser(CorrectedView view, double first, double last)
    {
        var given = view.Sampled.Given;
        var unread = given.Between(first, last).Where(position => view.Sampled[given.Numbers[position]] is null);
        double[] times =
        [
            .. unread.Select(position => given.Clock[position] - view.Path.OffsetAt(given.Clock[position])),
        ];
        if (times.Length > 0)
            AddClips(times, Math.Min(ClipsEachChange, 2 + times.Length / ClipLength));
        return times.Length > 0;
    }

    // Linking single points takes longer than reading them.
    private static int WorkOf(CoordinateRange range) =>
        Math.Max(
            range.PointsEachFrame,
            Math.Min(range.ObjectsEachFrame, ImageMotion.MostObjects) * range.ObjectsEachFrame / 4
        );

    // Evenly spread, with the first and the last.
    private static IEnumerable<double> Ends(double[] times, int count) =>
        Enumerable.Range(0, count).Select(k => times[(int)((times.Length - 1L) * k / (count - 1))]);

    private void AddClips(double[] times, int count)
    {
        double half = ClipLength * Frame / 2;
        foreach (double time in Ends(times, count))
        {
            double middle = Math.Max(
                Math.Min(time, times[^1] - half),
                Math.Min(times[0] + half, (times[0] + times[^1]) / 2)
            );
            clips.Add((middle - half, middle + half));
        }
    }
}
