using HotPot.Host.Inputs;
using HotPot.Host.Running;
using HotPot.Host.Store;

namespace HotPot.Host.Measuring;

/// <summary>
/// Reads a run's regions in its right camera's images. All that is quick to check is checked when it is made.
/// </summary>
internal sealed class Measurer : IDisposable
{
    private const int FramesForIds = 16;
    private const int MostNamed = 5;

    private readonly StoredRun run;
    private readonly MeasureRequest request;
    private readonly InputContext context;
    private readonly IReadOnlyList<Region> regions;
    private readonly TemperatureUnit unit;
    private readonly ImageFit fit;
    private readonly RegionReader reader;
    private readonly ReadingSpool spool;

    public Measurer(StoredRun run, MeasureRequest request, InputContext context)
    {
        this.run = run;
        this.request = request;
        this.context = context;
        if (!run.IsPairChosen)
            throw new InputException(
                $"run {run.Id} has {run.Cameras.Cameras.Count} views",
                "Say which has the landmarks and which the images, with --pair LEFT,RIGHT."
            );
        var views = new RunSettings(run.Record.Settings).Views;
        regions =
        [
            .. Region
                .Parse(request.Regions)
                .Select(region => views[run.Pair.Left].IsMirrored ? region.Mirrored() : region),
        ];
        var given = request.Unit is null ? null : TemperatureUnit.Parse(request.Unit);
        VerifyRegions();

        long ImageAt(int position) => run.FrameAt(position).RightFrame + request.FrameOffset;
        Images = ImageFiles.Open(request.Images, request.Options, context, ImageAt(0), ImageAt(run.FrameCount - 1));
        Images.TelemetryRows = request.TelemetryRows;
        var first = Images.Read(Images.First);
        string place = Images.PlaceOf(Images.First);
        var view = request.IsAsCalibrated ? null : views[run.Pair.Right];
        fit = new(run.Rig.Right, view, first.Size, place);
        if (fit.IsAmbiguous)
            context.Warn(
                "The images are taken to be mirrored or turned like the landmarks. If not, add --as-calibrated."
            );
        unit = TemperatureUnit.For(first, given, place, context.Warn);
        reader = new(regions, fit);
        spool = new();
    }

    public ImageFiles Images { get; }

    /// <summary>The readings last until this is disposed of.</summary>
    /// <param name="progress">Called with the frames done and the frames in all.</param>
    public Measurement Measure(Action<int, int>? progress = null)
    {
        List<string> names = [.. regions.Select(region => region.Name)];
        var tally = new RegionTally(names);
        MeasuredFrame? example = null;
        int done = 0;
        int measured = 0;
        int failed = 0;
        foreach (var frame in RunTransfer.Of(run, isOneWay: true).Place(run.Frames(), Read, context.Cancel))
        {
            done++;
            progress?.Invoke(Math.Min(done, run.FrameCount), run.FrameCount);
            if (frame is null)
                continue;
            measured++;
            frame.Readings.ForEach(spool.Add);
            frame.Readings.ForEach(tally.Add);
            if (frame.Outlines.Count > (example?.Outlines.Count ?? 0))
                example = frame;
            if (frame.Problem is null)
                continue;
            failed++;
            if (failed <= MostNamed)
                context.Warn(frame.Problem);
        }

        ConcludeFailures(failed, measured);
        return new(run, names, spool, tally.Summaries())
        {
            Example = example is null ? null : ImageOf(example),
            Frames = measured,
            FailedFrames = failed,
        };
    }

    public void Dispose()
    {
        Images.Dispose();
        spool.Dispose();
    }

    // Null for a frame with nothing to measure, whose image is not needed.
    private MeasuredFrame? Read(PlacedFrame frame)
    {
        if (!reader.HasWork(frame))
            return null;
        long number = frame.RightFrame + request.FrameOffset;
        if (!Images.Has(number))
            return reader.Read(
                frame,
                image: null,
                $"{request.Images[0]}: there is no image {number}, for frame {frame.Frame}."
            );
        try
        {
            var image = Images.Read(number, reader.RowsFor(frame));
            if (image.Size != fit.Size)
                throw new InputException(
                    $"it is {image.Size}, and the first image {fit.Size}",
                    "Export it again.",
                    Images.PlaceOf(number)
                );
            return reader.Read(frame, new(image, unit), problem: null);
        }
        catch (InputException error)
        {
            return reader.Read(frame, image: null, error.Message);
        }
    }

    private MeasuredImage ImageOf(MeasuredFrame frame)
    {
        var whole = new Thermogram(Images.Read(frame.RightFrame + request.FrameOffset), unit);
        return new(frame.Frame, whole.InCelsius(), frame.Outlines);
    }

    private void ConcludeFailures(int failed, int measured)
    {
        if (failed == 0)
            return;
        long first = run.FrameAt(0).RightFrame;
        long last = run.FrameAt(run.FrameCount - 1).RightFrame;
        string ranges =
            $"the images are numbered {Images.First} to {Images.Last}, and the run's right frames {first} to {last}";
        long shift = Images.First - first;
        string remedy =
            shift == request.FrameOffset
                ? "Give the images of the whole recording."
                : $"If image {Images.First} shows frame {first}, add --frame-offset {shift}.";
        if (failed == measured)
            throw new InputException($"no frame has an image: {ranges}", remedy, request.Images[0]);
        context.Warn($"{failed:N0} of {measured:N0} frames have no image that can be read: {ranges}. {remedy}");
    }

    private void VerifyRegions()
    {
        List<int> matched =
        [
            .. run.Summaries().Index().Where(frame => frame.Item.Objects > 0).Select(frame => frame.Index),
        ];
        if (matched.Count == 0)
            throw new InputException($"run {run.Id} has no matched objects", "`hotpot check` looks for the cause.");
        var objects = matched.Spread(FramesForIds).SelectMany(index => run.FrameAt(index).Left.Objects).ToList();
        var ids = objects.SelectMany(set => set.Points.ToArray(), (_, point) => point.Id).ToHashSet();
        string known = $"run {run.Id} has the left landmarks {ids.Min()} to {ids.Max()}";
        foreach (var region in regions)
        {
            if (!objects.Exists(set => region.AppliesTo(set.Points.Span[^1].Id)))
                throw new InputException(
                    $"the built-in regions need MediaPipe's face on the left, but {known}",
                    "Give your own with --region NAME=ID,ID,…."
                );
            if (region.Landmarks.Except(ids).ToList() is [var unknown, ..])
                throw new InputException(
                    $"the region '{region.Name}' has the landmark {unknown}, but {known}",
                    "Use the left detector's own ids."
                );
        }
    }
}
