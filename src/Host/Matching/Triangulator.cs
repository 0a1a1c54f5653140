namespace HotPot.Host.Matching;

/// <summary>Gives every landmark its position and its reprojection error, and every group its centre.</summary>
internal sealed class Triangulator
{
    // In standard deviations. Noise has heavy tails, but few true rays have a larger residual.
    private const double OutlierResidual = 4;

    // Of three rays, leaving one out must lower the sum of squares to this share, or all are merely noisy.
    private const double LeastImprovement = 0.25;

    // In pixels: for a camera that is not measured, and for exact data.
    private const double UsualNoise = 1;
    private const double LeastNoise = 0.01;

    private const int NoiseRounds = 8;
    private const int MostPointsForNoise = 3000;

    private readonly Camera[] cameras;
    private readonly bool usesMidpoint;

    // In the order of the cameras' names, so that the order of the views does not change a sum.
    private readonly BackProjection[] backProjections;

    /// <param name="noise">Each camera's in pixels; none for equal ones. One that is NaN counts as the worst.</param>
    /// <param name="usesMidpoint">All rays count alike, as in the paper.</param>
    public Triangulator(CameraRig rig, IReadOnlyList<double> noise, bool usesMidpoint)
    {
        this.usesMidpoint = usesMidpoint;
        cameras = [.. rig.Cameras];
        double worst = noise.Where(double.IsFinite).DefaultIfEmpty(UsualNoise).Max();
        double NoiseOf(int view) => view < noise.Count && double.IsFinite(noise[view]) ? noise[view] : worst;
        var byView = BackProjection.Of(rig, view => Math.Max(LeastNoise, NoiseOf(view)));
        backProjections = [.. rig.InNameOrder.Select(view => byView[view])];
    }

    /// <summary>
    /// Each camera's noise in pixels, with its calibration as given; NaN for one that is in no group.
    /// </summary>
    public static double[] NoiseOf(CameraRig rig, List<RigFrame> frames)
    {
        var all = frames.SelectMany(frame => frame.Landmarks, (frame, landmark) => (frame.Views, Landmark: landmark));
        var sample = all.ToList().Spread(MostPointsForNoise).ToList();
        double[] pixels = [];
        for (int round = 0; round < NoiseRounds; round++)
        {
            var now = new Triangulator(rig, pixels, usesMidpoint: false);
            var points = sample.Select(own =>
                now.RaysOf(own.Landmark, [.. own.Views], new Ray[rig.Cameras.Count]).ToArray()
            );
            double[] assumed = [.. now.backProjections.OrderBy(camera => camera.View).Select(camera => camera.Noise)];
            double[] radians = CameraNoise.Improve(points, assumed, quantile: 0.5);
            pixels = [.. radians.Zip(rig.Cameras, (noise, camera) => noise * camera.FocalLength)];
        }

        return pixels;
    }

    /// <summary>Completes the frame's own arrays of landmarks and groups, and returns it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RigFrame Locate(RigFrame frame)
    {
        CameraView[] views = [.. frame.Views];
        Span<Ray> room = stackalloc Ray[views.Length];
        var positions = new Vec3[frame.Landmarks.Length];
        for (int k = 0; k < positions.Length; k++)
        {
            ref var landmark = ref frame.Landmarks[k];
            Locate(ref landmark, views, RaysOf(landmark, views, room));
            positions[k] = landmark.Position;
        }

        int first = 0;
        foreach (ref var group in frame.Groups.AsSpan())
        {
            var (centre, size) = Robust.CentreAndSize(positions.AsSpan(first, group.Landmarks.Count));
            group = group with { Position = centre, Size = size };
            first += group.Landmarks.Count;
        }

        return frame;
    }

    // Σ residual², and the greatest of its terms.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Sum, double Worst) SquaredResiduals(ReadOnlySpan<Ray> rays, Vec3 point)
    {
        double sum = 0;
        double worst = 0;
        foreach (ref readonly var ray in rays)
        {
            double residual = ray.ResidualOf(point);
            sum += residual * residual;
            worst = double.MaxNative(worst, residual * residual);
        }

        return (sum, worst);
    }

    // The ray without which the others meet best, if that is far better; else −1.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int OutlierAmong(ReadOnlySpan<Ray> rays, Vec3 point)
    {
        var (sum, worst) = SquaredResiduals(rays, point);
        if (worst < OutlierResidual * OutlierResidual)
            return -1;
        Span<Ray> others = stackalloc Ray[rays.Length - 1];
        rays[1..].CopyTo(others);
        double best = rays.Length > 3 ? sum : LeastImprovement * sum;
        int outlier = -1;
        for (int k = 0; k < rays.Length; k++)
        {
            double without = SquaredResiduals(others, Triangulation.Weighted(others).Point).Sum;
            outlier = without < best ? k : outlier;
            best = double.MinNumber(best, without);
            if (k < others.Length)
                others[k] = rays[k];
        }

        return outlier;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Ray> RaysOf(in GroupLandmark landmark, CameraView[] views, Span<Ray> room)
    {
        int count = 0;
        var points = landmark.Points.Span;
        foreach (var camera in backProjections)
        {
            if (points[camera.View] == Group.Unseen)
                continue;
            room[count] = camera.RayOf(views[camera.View], points[camera.View]);
            count++;
        }

        return room[..count];
    }

    // Fewer than half of the rays are outvoted. A point behind a camera cannot be right, and gets no confidence.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Locate(ref GroupLandmark landmark, CameraView[] views, Span<Ray> rays)
    {
        int majority = rays.Length / 2 + 1;
        var position = (usesMidpoint ? Triangulation.Unweighted(rays) : Triangulation.Weighted(rays)).Point;
        uint outvoted = 0;
        while (rays.Length > majority && OutlierAmong(rays, position) is >= 0 and var outlier)
        {
            outvoted |= 1u << rays[outlier].View;
            rays[(outlier + 1)..].CopyTo(rays[outlier..]);
            rays = rays[..^1];
            position = Triangulation.Weighted(rays).Point;
        }

        var points = landmark.Points.Span;
        double error = 0;
        bool isInFront = true;
        foreach (ref readonly var ray in rays)
        {
            var camera = cameras[ray.View];
            var inCamera = camera.Pose!.Apply(position);
            error += camera.Project(inCamera).DistanceTo(views[ray.View][points[ray.View]].Pixel);
            isInFront &= inCamera.Z > 0;
        }

        landmark = landmark with
        {
            Position = position,
            ReprojectionError = error / rays.Length,
            Outvoted = outvoted,
            Confidence = isInFront ? Math.Clamp(landmark.Confidence, 0, 1) : 0,
        };
    }
}
