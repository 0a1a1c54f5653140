namespace HotPot.Host.Inputs;

/// <summary>One moment as the files have it: a frame of each view.</summary>
internal sealed record RawMoment(IReadOnlyList<SourceFrame> Views, Moment Moment)
{
    /// <summary>Those of <see cref="Moment.Lone"/>, with an empty second view.</summary>
    public IReadOnlyList<RawMoment> Lone { get; init; } = [];

    public long Number => Moment.Number;

    /// <summary>For each view that is interpolated, the frame on the moment's other side.</summary>
    public IReadOnlyList<SourceFrame?> Neighbours { get; init; } = [];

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

    /// <summary>Null unless it is refined.</summary>
    public Refinement? Refinement { get; private init; }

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

    /// <summary>The same files under other cameras, which are in the world of <see cref="Geometry"/>.</summary>
    public OpenRecording With(CameraRig cameras) => this with { Geometry = Geometry.With(cameras) };

    /// <summary>Paired again by the clocks that were found.</summary>
    public OpenRecording With(Refinement refinement) =>
        this with
        {
            Refinement = refinement,
            Moments = Pairing.Moments(Settings.Offsets, refinement.Timings),
        };

    /// <summary>Under the cameras as they stood at a moment.</summary>
    public OpenRecording At(Moment moment)
    {
        Camera Then(Camera camera, int view) =>
            camera with
            {
                Pose = Refinement?.MoveAt(view, moment.Frames[view])?.Pose ?? camera.Pose,
            };

        return Refinement is { Moves.Count: > 0 }
            ? With(new CameraRig([.. Geometry.CameraSet.World.Cameras.Select(Then)]))
            : this;
    }

    /// <summary>The positions of the moments, in parts in which no camera moves.</summary>
    public IEnumerable<IndexRange> SteadyParts()
    {
        bool IsMovedAt(int position) =>
            Refinement!.Moves.Any(move =>
                move.Frames.Contains(Moments[position].Frames[move.View])
                != move.Frames.Contains(Moments[position - 1].Frames[move.View])
            );

        var later = Refinement is { Moves.Count: > 0 } ? Enumerable.Range(1, Moments.Count - 1).Where(IsMovedAt) : [];
        int[] starts = [0, .. later, Moments.Count];
        return starts.Zip(starts.Skip(1), (start, end) => new IndexRange(start, end - start));
    }

    /// <summary>
    /// A moment for learning. The rays of a camera that was turned are those that it would have had as it usually
    /// stands.
    /// </summary>
    public RigFrame UndistortAsUsual(RawMoment moment)
    {
        var frame = Geometry.Undistort(moment);
        CameraView AsUsual(CameraView seen, int view) =>
            Refinement?.MoveAt(view, frame.ViewFrames[view]) is { } move
                ? seen.Turned(Geometry.CameraSet.World.Cameras[view].Pose!.Rotation * move.Pose.Rotation.Transposed())
                : seen;

        return frame with
        {
            Views = [.. frame.Views.Select(AsUsual)],
        };
    }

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
        IEnumerable<ViewMoment> Ahead(OpenView view, int index) =>
            FramesOf(view, index, moments).Chunk(FramesEachBatch).ReadAhead().SelectMany(frames => frames);
        var inStep = Views.Select(Ahead).InStep();
        return inStep.Zip(moments, (frames, moment) =>
            new RawMoment(Array.ConvertAll(frames, own => own.Nearest), moment)
            {
                Neighbours = moment.Blends.Length == 0 ? [] : Array.ConvertAll(frames, own => own.Neighbour),
            }
        );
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

    private static IEnumerable<ViewMoment> FramesOf(OpenView view, int index, IReadOnlyList<Moment> moments)
    {
        IEnumerable<long> NumbersOf(Moment moment) =>
            moment.BlendOf(index) is { Share: > 0 } blend
                ? [moment.Frames[index], blend.Neighbour]
                : [moment.Frames[index]];

        long[] numbers = [.. moments.Where(moment => moment.IsIn(index)).SelectMany(NumbersOf).Distinct().Order()];
        using var frames = view.Source.Read(numbers).GetEnumerator();

        // A frame may be the neighbour of those on either side of it, and so is kept a little longer.
        List<SourceFrame> recent = [];
        SourceFrame Take(long number)
        {
            while ((recent.Count == 0 || recent[^1].Number < number) && frames.MoveNext())
                recent = [.. recent.TakeLast(2), frames.Current];
            return recent.Find(frame => frame.Number == number) ?? new(number, []);
        }

        foreach (var moment in moments)
        {
            var nearest = moment.IsIn(index) ? Take(moment.Frames[index]) : new(moment.Frames[index], []);
            yield return new(nearest, moment.BlendOf(index) is { Share: > 0 } blend ? Take(blend.Neighbour) : null);
        }
    }

    private readonly record struct ViewMoment(SourceFrame Nearest, SourceFrame? Neighbour);
}
