namespace HotPot.Host.Inputs;

/// <summary>A view's camera as the settings make it.</summary>
/// <param name="FromFirst">From the first view's frame into this one's.</param>
/// <param name="ResizedTo">The size of the image that the detector saw, if it is not the calibrated one.</param>
internal sealed record PlacedCamera(Camera Camera, Pose FromFirst, ImageSize? ResizedTo);

/// <summary>Each view's camera, and how its coordinates get into that camera's image.</summary>
internal sealed record ViewGeometry(IReadOnlyList<PlacedCamera> Cameras, IReadOnlyList<ImageMapping> Mappings)
{
    /// <summary>The views are those of --view.</summary>
    public bool IsNamed { get; init; }

    /// <summary>The world is the calibration's for named views, and else the left camera's frame.</summary>
    public CameraSet CameraSet =>
        field ??= CameraSet.Of(Rig, IsNamed ? new CameraRig([.. Cameras.Select(placed => placed.Camera)]) : null);

    /// <summary>The first two views, as the two-camera interfaces see them.</summary>
    public StereoRig Rig => field ??= new(Cameras[0].Camera, Cameras[1].Camera, Cameras[1].FromFirst);

    /// <summary>With other cameras. Those of a left and a right view are only placed against each other.</summary>
    public ViewGeometry With(CameraRig rig)
    {
        var firstToWorld = rig.Cameras[0].Pose!.Inverse();
        PlacedCamera Replaced(PlacedCamera old, Camera camera) =>
            old with
            {
                Camera = IsNamed ? camera : camera with { Pose = old.Camera.Pose },
                FromFirst = firstToWorld.Then(camera.Pose!),
            };

        return new([.. Cameras.Zip(rig.Cameras, Replaced)], Mappings) { IsNamed = IsNamed };
    }

    public CameraView Undistort(int view, SourceFrame frame) =>
        new(Cameras[view].Camera, Mappings[view].Apply(frame.Objects));

    /// <summary>A moment, not yet matched.</summary>
    public RigFrame Undistort(RawMoment moment) =>
        new(moment.Number, [.. moment.Views.Select((_, view) => Undistort(view, moment))])
        {
            ViewFrames = [.. moment.Views.Select(frame => frame.Number)],
            ViewTimes = moment.Moment.Times,
            Time = moment.Moment.Time,
            Lone = [.. moment.Lone.Select(UndistortLone)],
            Failure = moment.Views.Select(frame => frame.Failure).FirstOrDefault(failure => failure is not null),
        };

    /// <summary>Its first two views, as the public type.</summary>
    public FrameResult UndistortPair(RawMoment moment) =>
        new(moment.Views[0].Number, Undistort(0, moment), Undistort(1, moment))
        {
            RightFrame = moment.Views[1].Number,
            Time = moment.Moment.Time,
            Failure = moment.Views[0].Failure ?? moment.Views[1].Failure,
        };

    private CameraView Undistort(int view, RawMoment moment)
    {
        var nearest = Undistort(view, moment.Views[view]);
        if (moment.Neighbours.ElementAtOrDefault(view) is not { } neighbour)
            return nearest;
        return new ImageMotion(nearest, Undistort(view, neighbour)).Interpolated(moment.Moment.BlendOf(view).Share);
    }

    private LoneFrame UndistortLone(RawMoment lone) =>
        new(lone.Views[0].Number, lone.Views[1].Number, lone.Moment.Time, Undistort(0, lone.Views[0]));
}
