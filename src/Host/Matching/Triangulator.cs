using HotPot.Host.Matching.Errors;

namespace HotPot.Host.Matching;

/// <summary>What becomes of a solver's landmarks.</summary>
internal enum Treatment
{
    /// <summary>They lie at the paper's midpoint.</summary>
    Midpoint,

    /// <summary>Their rays are weighted, and may be outvoted.</summary>
    Weighted,

    /// <summary>They may also be paired anew, or left out.</summary>
    Revised,
}

/// <summary>Gives every landmark its position and its errors, and every group its centre.</summary>
internal sealed class Triangulator
{
    // The median of χ² with one degree of freedom.
    private const double MedianOfPairs = 0.455;

    // More would only show the rounding of the world's axes.
    private const int TrustDecimals = 4;

    private readonly Camera[] cameras;
    private readonly BackProjection[] inNameOrder;
    private readonly ErrorModel model;
    private readonly Treatment treatment;

    /// <param name="noise">Each camera's with its offsets, in pixels; none for equal ones.</param>
    /// <param name="model">
    /// Null where none was learned. Then nothing is judged, and each frame shows its own noise.
    /// </param>
    public Triangulator(CameraRig rig, IReadOnlyList<double> noise, ErrorModel? model, Treatment treatment)
    {
        this.treatment = treatment;
        cameras = [.. rig.Cameras];
        double[] pixels = NoiseWithOffsets.Completed(noise, cameras.Length);
        var byView = BackProjection.Of(rig, view => pixels[view]);
        inNameOrder = [.. rig.InNameOrder.Select(view => byView[view])];
        this.model = model ?? ErrorModel.Usual(pixels);
        Judge = model is null ? null : new(new(rig, byView, model), model, revises: treatment == Treatment.Revised);
    }

    public GroupJudge? Judge { get; }

    public FrameRays RaysOf(RigFrame frame) => new(frame, inNameOrder, model);

    /// <summary>The factor on the assumed variance that a frame's pairs of rays show.</summary>
    public double VarianceShownBy(RigFrame frame)
    {
        using var rays = RaysOf(frame);
        return VarianceShown(rays);
    }

    /// <summary>This changes the frame's own arrays. A landmark that is paired anew is left without a cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RigFrame Locate(RigFrame frame)
    {
        using var rays = RaysOf(frame);
        foreach (var group in rays.Groups)
            Judge?.Judge(rays, group);
        if (Judge is not null && treatment == Treatment.Revised)
            DuplicatePoints.LeaveOut(rays);

        CameraView[] views = [.. frame.Views];
        double tailFactor = Judge is null ? VarianceShown(rays) : model.TailFactor;
        var points = new int[rays.Count * views.Length];
        Array.Fill(points, Group.Unseen);
        var isKept = new bool[rays.Count];
        for (int k = 0; k < rays.Count; k++)
        {
            var given = frame.Landmarks[k];
            frame.Landmarks[k] = Located(
                given,
                rays[k],
                views,
                points.AsMemory(k * views.Length, views.Length),
                tailFactor
            );
            if (frame.Costs is { } costs && !given.Points.Span.SequenceEqual(frame.Landmarks[k].Points.Span))
                costs.OfLandmarks[k] = double.NaN;
            isKept[k] = rays[k].Fit.Plausibility > 1 - Confidence.Sure;
        }

        return WithCentres(frame.Keeping(isKept));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static RigFrame WithCentres(RigFrame frame)
    {
        var positions = Array.ConvertAll(frame.Landmarks, landmark => landmark.Position);
        int first = 0;
        foreach (ref var group in frame.Groups.AsSpan())
        {
            var (centre, size) = Robust.CentreAndSize(positions.AsSpan(first, group.Landmarks.Count));
            group = group with { Position = centre, Size = size };
            first += group.Landmarks.Count;
        }

        return frame;
    }

    // The assumed variance counts as one more landmark.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double VarianceShown(FrameRays rays)
    {
        var squares = new double[rays.Count];
        for (int k = 0; k < squares.Length; k++)
            squares[k] = rays[k].Fit.ChiSquared;
        double shown = double.MaxNumber(
            Robust.MedianInPlace(squares) / MedianOfPairs,
            ErrorTuning.LeastNoise * ErrorTuning.LeastNoise
        );
        return Robust.Shrink(shown, squares.Length, prior: 1);
    }

    // A point behind a camera cannot be right, and gets no confidence.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private GroupLandmark Located(
        in GroupLandmark landmark,
        LandmarkRays rays,
        CameraView[] views,
        Memory<int> points,
        double tailFactor
    )
    {
        ref readonly var fit = ref rays.Fit;
        var position =
            treatment == Treatment.Midpoint
                ? Triangulation.Unweighted(rays.All).Point
                : rays.RobustPosition() + fit.Translation;
        uint outvoted = 0;
        double reprojection = 0;
        bool isInFront = true;
        for (int k = 0; k < rays.All.Length; k++)
        {
            int view = rays.All[k].View;
            points.Span[view] = rays.Beliefs[k].Point;
            outvoted |= k < fit.Inliers ? 0 : 1u << view;
            if (k >= fit.Inliers)
                continue;
            var inCamera = cameras[view].Pose!.Apply(position);
            reprojection += cameras[view].Project(inCamera).DistanceTo(views[view][rays.Beliefs[k].Point].Pixel);
            isInFront &= inCamera.Z > 0;
        }

        // A landmark that fits worse than the tail allows has shown its own noise.
        double own = double.MaxNative(tailFactor, fit.ChiSquared / PositionError.UpperQuantile(fit.Freedom));
        double shared = double.MaxNative(model.SharedVariance, fit.SharedVariance);
        var covariance = Triangulation.Near(rays.Inliers, fit.Position).Covariance;
        double error = PositionError.Of(covariance, own + shared);

        // Rays that meet poorly lower the confidence. So do hidden points, unless the rest are as good as usual.
        double precision = fit.IsPartlyHidden
            ? PositionError.ChanceWithin(2 * model.UsualError, error)
            : PositionError.ChanceWithin(ErrorTuning.MostDilutions * model.UsualDilution, rays.DilutionOf(covariance));
        double trust = fit.Certainty * fit.Plausibility * precision;
        return landmark with
        {
            Points = points,
            Position = position,
            Error = error,
            ReprojectionError = reprojection / fit.Inliers,
            Outvoted = outvoted,
            Confidence = isInFront ? Math.Clamp(landmark.Confidence, 0, 1) * Math.Round(trust, TrustDecimals) : 0,
        };
    }
}
