using HotPot.Host.Checking;
using HotPot.Host.Pipeline;
using HotPot.Host.Plugins;

namespace HotPot.Host.Inputs;

/// <summary>Both sides of one moment, as the files have them.</summary>
internal sealed record RawFrame(SourceFrame Left, SourceFrame Right);

/// <summary>A recording's inputs, opened, checked and paired.</summary>
internal sealed class OpenRecording
{
    private readonly RigLoading calibration;

    public OpenRecording(Settings settings, Workspace workspace, CancellationToken cancel)
    {
        calibration = new(settings, workspace);
        calibration.Arrange(settings);
        var leftFiles = new LandmarkFiles("left", settings, workspace);
        var rightFiles = new LandmarkFiles("right", settings, workspace);
        (LandmarkSource, CoordinateRange) Index(LandmarkFiles files)
        {
            var source = new LandmarkSource(files, settings.Flag("skip-bad-files"), workspace.Warn, cancel);
            return (source, CoordinateRange.Of(source.Read([.. source.Stamps.Select(stamp => stamp.Number)])));
        }

        var right = Task.Run(() => Index(rightFiles), cancel);
        (Left, LeftRange) = Index(leftFiles);
        (Right, RightRange) = right.GetAwaiter().GetResult();
        Geometry = Arrange(settings);
        Pairing = new(Left, Right, settings);

        string name = Pairing.OffsetSetting;
        if (settings[name] == "auto")
        {
            var estimate = OffsetSearch.Run(this, workspace.Plugins, 0, cancel);
            if (!estimate.IsDistinct)
                workspace.Warn(
                    $"No offset stands out, so {estimate.Offset:0.####} is a guess: the scene may move too little."
                );
            settings = settings.With(name, $"{estimate.Offset:0.######}");
        }

        Settings = settings;
        Offset = (name == "frame-offset" ? settings.Whole(name) : settings.Number(name)) ?? 0;
        Pairs = Pairing.Pairs(Offset);
    }

    /// <summary>With an estimated offset filled in.</summary>
    public Settings Settings { get; }

    public LandmarkSource Left { get; }

    public LandmarkSource Right { get; }

    public CoordinateRange LeftRange { get; }

    public CoordinateRange RightRange { get; }

    public Geometry Geometry { get; }

    public FramePairing Pairing { get; }

    public double Offset { get; }

    public List<FramePair> Pairs { get; }

    public IEnumerable<LoadedPlugin> Loaders => [calibration.Loader, Left.Files.Loader, Right.Files.Loader];

    public InputException NothingPaired() => Pairing.NothingPaired($"{Left.Files.Shown} and {Right.Files.Shown}");

    /// <summary>The geometry that other settings would make of the same files.</summary>
    public Geometry Arrange(Settings settings)
    {
        var (rig, leftResized, rightResized) = calibration.Arrange(settings);
        return new(
            rig,
            new("left", settings, rig.Left, leftResized, LeftRange, Left.Files.Shown),
            new("right", settings, rig.Right, rightResized, RightRange, Right.Files.Shown)
        );
    }

    /// <summary>The frames of ascending pairs. Each side is read ahead on a thread of its own.</summary>
    public IEnumerable<RawFrame> Read(IReadOnlyList<FramePair> pairs) =>
        Left.Read([.. pairs.Select(pair => pair.Left)])
            .ReadAhead()
            .Zip(Right.Read([.. pairs.Select(pair => pair.Right)]).ReadAhead(), (left, right) =>
                new RawFrame(left, right)
            );
}

/// <summary>The rig, and how each side's coordinates get into its images.</summary>
internal sealed record Geometry(StereoRig Rig, ImageMapping LeftMapping, ImageMapping RightMapping)
{
    public CameraView LeftView(SourceFrame frame) => new(Rig.Left, LeftMapping.Apply(frame.Objects));

    public CameraView RightView(SourceFrame frame) => new(Rig.Right, RightMapping.Apply(frame.Objects));

    /// <summary>The frame, undistorted and not yet matched.</summary>
    public FrameResult Undistort(RawFrame raw) =>
        new(raw.Left.Number, LeftView(raw.Left), RightView(raw.Right))
        {
            RightFrame = raw.Right.Number,
            Failure = raw.Left.Failure ?? raw.Right.Failure,
        };
}
