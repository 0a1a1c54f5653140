namespace HotPot;

/// <summary>Two cameras and their relative pose. Rays are (x, y, 1), each in its own camera's frame.</summary>
public sealed class StereoRig
{
    /// <summary>Rays count as parallel when the squared sine of their angle is at most this.</summary>
    public const double ParallelLimit = 1e-14;

    private readonly Mat3 rightToLeft;

    /// <param name="leftToRight">
    /// A point w of the left camera's frame is R w + t in the right's, as in OpenCV's stereoCalibrate.
    /// </param>
    /// <exception cref="InputException">The cameras stand at one place.</exception>
    public StereoRig(Camera left, Camera right, Pose leftToRight)
    {
        Left = left;
        Right = right;
        LeftToRight = leftToRight;
        rightToLeft = leftToRight.Rotation.Transposed();
        RightCentre = leftToRight.Centre;
        Baseline = leftToRight.Translation.Length;
        if (!(Baseline > 1e-12 * (1 + (left.Pose?.Translation.Length ?? 0))) || double.IsInfinity(Baseline))
            throw new InputException(
                $"the baseline (the length of T) is {Baseline:G3}",
                "Give the translation between two cameras that stand apart."
            );

        Vec3 along = RightCentre / Baseline;
        Vec3 bothAxes = new Vec3(0, 0, 1) + leftToRight.Rotation.Row2;

        // Cameras that look along the baseline, or at each other, give no direction of their own.
        Vec3[] forwards = [bothAxes, new(0, 0, 1), new(1, 0, 0)];
        var across = forwards.Select(forward => forward.Cross(along)).First(v => v.Length > 1e-3).Normalized();
        BaselineFrame = new(along, across, along.Cross(across));
    }

    public Camera Left { get; }

    public Camera Right { get; }

    public Pose LeftToRight { get; }

    /// <summary>The right camera's position in the left camera's frame.</summary>
    public Vec3 RightCentre { get; }

    public double Baseline { get; }

    /// <summary>
    /// Turns the left camera's frame so that x runs along the baseline and z faces the scene.
    /// Two rays share an epipolar plane when their atan2(y, z) in this frame agree.
    /// </summary>
    public Mat3 BaselineFrame { get; }

    /// <summary>The pair of two cameras with world poses: R = R_r R_lᵀ and t = t_r − R t_l.</summary>
    public static StereoRig Between(Camera left, Camera right) =>
        left.Pose is null || right.Pose is null
            ? throw new InputException(
                (left.Pose ?? right.Pose) is null
                    ? "the pose between the cameras (R and T) is missing: only intrinsics were understood"
                    : $"camera {(left.Pose is null ? left : right).Name} has no pose (R and T)",
                "Add the file with the extrinsics as a second --calibration, "
                    + "or run stereoCalibrate and save its R and T."
            )
            : new(left, right, left.Pose.Inverse().Then(right.Pose));

    /// <summary>The same cameras with left and right exchanged.</summary>
    public StereoRig Swapped() => new(Right, Left, LeftToRight.Inverse());

    /// <summary>A direction of the right camera's frame in the left's: Rᵀ y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 InLeftFrame(Vec3 rightRay) => rightToLeft * rightRay;

    /// <summary>The midpoint of the rays' closest points, in the left camera's frame; NaN for parallel rays.</summary>
    public Vec3 Triangulate(Vec3 leftRay, Vec3 rightRay)
    {
        // With n = x × r, the closest points are ⟨s × r, n⟩/|n|² · x and s + ⟨s × x, n⟩/|n|² · r.
        Vec3 r = InLeftFrame(rightRay);
        Vec3 normal = leftRay.Cross(r);
        Vec3 s = RightCentre;
        double squared = normal.Dot(normal);
        if (squared <= ParallelLimit * leftRay.Dot(leftRay) * r.Dot(r))
            return Vec3.Nowhere;
        return 0.5 * (s + (s.Cross(r).Dot(normal) * leftRay + s.Cross(leftRay).Dot(normal) * r) / squared);
    }

    /// <summary>
    /// The mean, over both images, of the distance in pixels between a point's projection and where it was seen.
    /// </summary>
    public double ReprojectionError(Vec3 point, Pixel left, Pixel right) =>
        (Left.Project(point).DistanceTo(left) + Right.Project(LeftToRight.Apply(point)).DistanceTo(right)) / 2;

    /// <summary>The epipolar line of a left pixel, as the curve that the lens makes of it in the right image.</summary>
    public IReadOnlyList<Pixel> EpipolarCurve(Pixel left)
    {
        const int Steps = 720;
        Vec3 infinity = (LeftToRight.Rotation * Left.Unproject(left)).Normalized();
        Vec3 epipole = LeftToRight.Translation / Baseline;
        var curve = new List<Pixel>();
        for (int step = 0; step <= Steps; step++)
        {
            var direction = step * epipole + (Steps - step) * infinity;
            if (!(direction.Z > 0.05 * direction.Length))
                continue;
            var pixel = Right.Project(direction);

            // Far outside the image, a distortion polynomial folds back into it.
            if ((Right.Unproject(pixel) - direction / direction.Z).Length < 1e-6)
                curve.Add(pixel);
        }

        return curve;
    }
}
