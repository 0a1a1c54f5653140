namespace HotPot.Host.Inputs;

/// <summary>A view's camera as the settings make it.</summary>
/// <param name="FromFirst">From the first view's frame into this one's.</param>
/// <param name="ResizedTo">The size of the image that the detector saw, if it is not the calibrated one.</param>
internal sealed record PlacedCamera(Camera Camera, Pose FromFirst, ImageSize? ResizedTo);

/// <summary>Each view's camera, and how its coordinates get into that camera's image.</summary>
internal sealed record Geometry(IReadOnlyList<PlacedCamera> Cameras, IReadOnlyList<ImageMapping> Mappings)
{
    /// <summary>The views are those of --view.</summary>
    public bool IsNamed { get; init; }

    /// <summary>Only for named views.</summary>
    public CameraRig World => field ??= new([.. Cameras.Select(placed => placed.Camera)]);

    /// <summary>The first two views, as the two-camera interfaces see them.</summary>
    public StereoRig Rig => field ??= RigWith(1);

    /// <summary>The first view and another.</summary>
    public StereoRig RigWith(int view) => new(Cameras[0].Camera, Cameras[view].Camera, Cameras[view].FromFirst);

    public CameraView Undistort(int view, SourceFrame frame) =>
        new(Cameras[view].Camera, Mappings[view].Apply(frame.Objects));

    /// <summary>A moment of three or more views, not yet matched.</summary>
    public FrameResult UndistortAll(RawMoment moment)
    {
        CameraView[] views = [.. moment.Views.Select((frame, view) => Undistort(view, frame))];
        return new(moment.Number, views[0], views[1])
        {
            Views = views,
            ViewFrames = [.. moment.Views.Select(frame => frame.Number)],
            Groups = [],
            Time = moment.Time,
            Failure = moment.Views.Select(frame => frame.Failure).FirstOrDefault(failure => failure is not null),
        };
    }

    /// <summary>The first two views of a moment, not yet matched.</summary>
    public FrameResult UndistortPair(RawMoment moment)
    {
        var left = moment.Views[0];
        var right = moment.Views[1];
        return new(left.Number, Undistort(0, left), Undistort(1, right))
        {
            RightFrame = right.Number,
            Time = moment.Time,
            Lone = [.. moment.Lone.Select(UndistortLone)],
            Failure = left.Failure ?? right.Failure,
        };
    }

    private LoneFrame UndistortLone(RawMoment lone) =>
        new(lone.Views[0].Number, lone.Views[1].Number, lone.Time, Undistort(0, lone.Views[0]));
}
