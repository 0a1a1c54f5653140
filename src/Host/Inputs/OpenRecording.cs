namespace HotPot.Host.Inputs;

/// <summary>One moment as the files have it: a frame of each view.</summary>
internal sealed record RawMoment(IReadOnlyList<SourceFrame> Views, Moment Moment)
{
    /// <summary>Those of <see cref="Moment.Lone"/>, with an empty second view.</summary>
    public IReadOnlyList<RawMoment> Lone { get; init; } = [];

    public long Number => Moment.Number;

    public bool IsSeenTwice => Views.Count(view => view.Objects.Count > 0) > 1;

    public int PointCount { get; } = Views.SelectMany(view => view.Objects).Sum(set => set.Points.Length);
}

/// <summary>A recording's inputs, opened, checked and paired.</summary>
internal sealed record OpenRecording
{
    // Handing a small frame from thread to thread takes longer than reading it.
    private const int PointsEachBatch = 2000;
    private const int LargestBatch = 64;

    private readonly CalibrationFiles calibration;

    public OpenRecording(RunSettings settings, InputContext context)
    {
        calibration = new(settings, context.Plugins, context.Warn);
        Settings = ViewPatterns.Expand(settings, calibration.Cameras, context.Warn);

        if (Known != KnownOfCameras.Poses && Settings.Offsets.Any(offset => offset.IsAuto))
            throw new InputException("an offset of 'auto' needs the cameras' poses", "Give the offset as a number.");

        // A wrong choice of cameras shows before the landmarks are read, which takes far longer.
        Views = OpenView.All(Settings, calibration.Arrange(Settings), context);
        Geometry = Arrange(Settings);
        Pairing = new(Views, Settings);
        Moments = Pairing.Moments(Settings.Offsets);
    }

    private OpenRecording(OpenRecording all, int left, int right)
    {
        calibration = all.calibration;
        Settings = PairSettings.Of(all.Settings, left, right);
        Views = [.. ViewSettings.Sides.Zip([left, right], (side, view) => all.Views[view] with { Name = side })];
        Geometry = Arrange(Settings);
        Pairing = new(Views, Settings);
        Moments = Pairing.Moments(Settings.Offsets);
    }

    public RunSettings Settings { get; private init; }

    public IReadOnlyList<OpenView> Views { get; }

    public ViewGeometry Geometry { get; private init; }

    public FramePairing Pairing { get; }

    /// <summary>How many of one view's frames are worth handing from thread to thread.</summary>
    public int FramesEachBatch =>
        Math.Clamp(PointsEachBatch / Math.Max(1, Views.Max(view => view.Range.PointsEachFrame)), 1, LargestBatch);

    /// <summary>Of the second view from the first.</summary>
    public double Offset => Settings.Offsets[1].Value - Settings.Offsets[0].Value;

    /// <summary>In order.</summary>
    public List<Moment> Moments { get; private init; }

    public IReadOnlyList<string> CalibrationFacts => calibration.Notes.Facts;

    /// <summary>The calibration's loader, then each view's.</summary>
    public IEnumerable<PluginUse> Loaders => [.. calibration.Loaders, .. Views.Select(view => view.Loader)];

    public KnownOfCameras Known => calibration.Known;

    /// <summary>Two of its named views, as a recording with a left and a right camera.</summary>
    public OpenRecording Between(int left, int right) => new(this, left, right);

    /// <summary>The same files under settings that differ in geometry or offsets.</summary>
    public OpenRecording With(RunSettings settings) =>
        this with
        {
            Settings = settings,
            Geometry = Arrange(settings),
            Moments = Pairing.Moments(settings.Offsets),
        };

    /// <summary>Paired again, with a view's offset written into the settings.</summary>
    public OpenRecording WithOffset(int view, double offset)
    {
        var texts = Settings.Texts;
        var settings = new RunSettings(
            Settings.Views[view].IsNamed
                ? texts.With(
                    KnownSettings.ViewOffset,
                    [.. texts.All(KnownSettings.ViewOffset), $"{Views[view].Name}={offset:0.######}"]
                )
                : texts.With(Settings.Pairing.OffsetSetting, $"{offset:0.######}")
        );
        return With(settings);
    }

    /// <summary>The geometry that other settings would make of the same files.</summary>
    public ViewGeometry Arrange(RunSettings settings)
    {
        var cameras = calibration.Arrange(settings);
        var mappings = settings.Views.Select(view => new ImageMapping(view, cameras[view.Index], Views[view.Index]));
        return new(cameras, [.. mappings]) { IsNamed = settings.Views[0].IsNamed };
    }

    /// <summary>The frames of moments in ascending order. Each view is read ahead on a thread of its own.</summary>
    public IEnumerable<RawMoment> Read(IReadOnlyList<Moment> moments)
    {
        IEnumerable<SourceFrame> Ahead(OpenView view, int index) =>
            FramesOf(view, index, moments).Chunk(FramesEachBatch).ReadAhead().SelectMany(frames => frames);
        var inStep = Views.Select(Ahead).InStep();
        return inStep.Zip(moments, (frames, moment) => new RawMoment(frames, moment));
    }

    /// <summary>The same, with the lone frames around each.</summary>
    public IEnumerable<RawMoment> ReadWithLone(IReadOnlyList<Moment> moments)
    {
        long[] numbers = [.. moments.SelectMany(moment => moment.Lone, (_, lone) => lone.Number)];
        using var frames = Views[0].Source.Read(numbers).GetEnumerator();
        RawMoment ReadNext(Moment lone)
        {
            frames.MoveNext();
            return new([frames.Current, new(lone.Frames[1], [])], lone);
        }

        foreach (var (raw, moment) in Read(moments).Zip(moments))
            yield return moment.Lone.Count == 0 ? raw : raw with { Lone = [.. moment.Lone.Select(ReadNext)] };
    }

    private static IEnumerable<SourceFrame> FramesOf(OpenView view, int index, IReadOnlyList<Moment> moments)
    {
        long[] numbers = [.. moments.Where(moment => moment.IsIn(index)).Select(moment => moment.Frames[index])];
        using var frames = view.Source.Read(numbers).GetEnumerator();
        foreach (var moment in moments)
            yield return moment.IsIn(index) && frames.MoveNext() ? frames.Current : new(moment.Frames[index], []);
    }
}
