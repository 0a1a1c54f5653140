using HotPot.Host.Computing;
using HotPot.Host.Plugins;
using HotPot.Host.Settings;

namespace HotPot.Host.Inputs;

/// <summary>One moment as the files have it: a frame of each view.</summary>
internal sealed record RawMoment(IReadOnlyList<SourceFrame> Views, double Time = double.NaN)
{
    /// <summary>Those of <see cref="Moment.Lone"/>, with an empty second view.</summary>
    public IReadOnlyList<RawMoment> Lone { get; init; } = [];

    public bool IsSeenByAll => Views.All(view => view.Objects.Count > 0);

    public int PointCount { get; } = Views.SelectMany(view => view.Objects).Sum(set => set.Points.Length);
}

/// <summary>One camera's landmark files, listed.</summary>
internal sealed record OpenView(string Name, LandmarkSource Source, CoordinateRange Range);

/// <summary>A recording's inputs, opened, checked and paired.</summary>
internal sealed record OpenRecording
{
    private readonly CalibrationFiles calibration;

    public OpenRecording(RunSettings settings, InputContext context)
    {
        Settings = settings;
        calibration = new(settings, context.Plugins);

        // A wrong choice of cameras shows before the landmarks are read, which takes far longer.
        calibration.Arrange(settings);
        Views = OpenViews(settings, context);
        Geometry = Arrange(settings);
        Pairing = new(Views, settings);
        Moments = Pairing.Moments(Offset);
    }

    public RunSettings Settings { get; private init; }

    public IReadOnlyList<OpenView> Views { get; }

    public Geometry Geometry { get; }

    public FramePairing Pairing { get; }

    public double Offset => Settings.Pairing.Offset.Value;

    /// <summary>In the order of the first view's frames.</summary>
    public List<Moment> Moments { get; private init; }

    /// <summary>The calibration's loader, then each view's.</summary>
    public IEnumerable<LoadedPlugin> Loaders => [calibration.Loader, .. Views.Select(view => view.Source.Files.Loader)];

    /// <summary>Paired again, with the offset written into the settings.</summary>
    public OpenRecording WithOffset(double offset)
    {
        var settings = new RunSettings(Settings.Texts.With(Settings.Pairing.OffsetSetting, $"{offset:0.######}"));
        return this with { Settings = settings, Moments = Pairing.Moments(settings.Pairing.Offset.Value) };
    }

    /// <summary>The geometry that other settings would make of the same files.</summary>
    public Geometry Arrange(RunSettings settings)
    {
        var cameras = calibration.Arrange(settings);
        var mappings = settings.Views.Select(view => new ImageMapping(view, cameras[view.Index], Views[view.Index]));
        return new(cameras, [.. mappings]);
    }

    /// <summary>The frames of moments in ascending order. Each view is read ahead on a thread of its own.</summary>
    public IEnumerable<RawMoment> Read(IReadOnlyList<Moment> moments)
    {
        IEnumerable<SourceFrame> FramesOf(OpenView view, int index) =>
            view.Source.Read([.. moments.Select(moment => moment.Frames[index])]).ReadAhead();
        return Views.Select(FramesOf).InStep().Zip(moments, (frames, moment) => new RawMoment(frames, moment.Time));
    }

    /// <summary>The same, with the lone frames around each.</summary>
    public IEnumerable<RawMoment> ReadWithLone(IReadOnlyList<Moment> moments)
    {
        long[] numbers = [.. moments.SelectMany(moment => moment.Lone, (_, lone) => lone.Number)];
        using var frames = Views[0].Source.Read(numbers).GetEnumerator();
        RawMoment ReadNext(Moment lone)
        {
            frames.MoveNext();
            return new([frames.Current, new(lone.Frames[1], [])], lone.Time);
        }

        foreach (var (raw, moment) in Read(moments).Zip(moments))
            yield return moment.Lone.Count == 0 ? raw : raw with { Lone = [.. moment.Lone.Select(ReadNext)] };
    }

    private static OpenView[] OpenViews(RunSettings settings, InputContext context)
    {
        var files = settings.Views.Select(view => new LandmarkFiles(view, settings, context)).ToList();
        OpenView Open(ViewSettings view)
        {
            var source = new LandmarkSource(files[view.Index], settings.SkipsBadFiles, context);
            return new(view.Name, source, CoordinateRange.Of(source.ReadAll()));
        }

        var others = settings.Views.Skip(1).Select(view => Task.Run(() => Open(view), context.Cancel)).ToList();
        return [Open(settings.Views[0]), .. others.Select(task => task.GetAwaiter().GetResult())];
    }
}
