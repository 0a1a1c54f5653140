namespace HotPot.Host.Matching.Errors;

/// <summary>
/// Lag and a poor calibration move all of an object's points in one camera alike. That offset is taken off before the
/// points are judged, and the object as a whole is then placed by the offsets alone.
/// </summary>
/// <param name="cameras">By view, with the noise that each has with its offsets.</param>
internal sealed class ObjectOffsets(CameraRig rig, BackProjection[] cameras, ErrorModel model)
{
    // A median of fewer would hide an outlier.
    private const int FewestPoints = 3;

    private readonly Mat3[] toCameras = [.. rig.Cameras.Select(camera => camera.Pose!.Rotation)];

    // Of a typical point, in radians.
    private readonly double[] noises =
    [
        .. model.Detectors.Zip(rig.Cameras, (own, camera) => own.Noise / camera.FocalLength),
    ];

    /// <summary>
    /// Alternates between each view's median residual and the positions, until no step is half a deviation. Offsets of
    /// under two deviations are left as a part of the noise, since an awkward pose can feign them.
    /// </summary>
    public void Remove(FrameRays rays, IndexRange landmarks)
    {
        if (landmarks.Count < FewestPoints)
            return;
        var offsets = new Pixel?[cameras.Length];
        double[] factors = NoiseFactors(rays, landmarks);
        int round = 0;
        for (; round < ErrorTuning.Rounds; round++)
        {
            var steps = MedianResiduals(rays, landmarks);
            bool IsLarge(int view) =>
                steps[view]?.DistanceTo(default) > noises[view] * factors[view] * (round == 0 ? 2 : 0.5);
            if (!rig.InNameOrder.Any(IsLarge))
                break;
            Shift(rays, landmarks, steps);
            foreach (var (view, step) in steps.Index().Where(own => own.Item is not null))
            {
                var (x, y) = offsets[view] ?? default;
                offsets[view] = new(x + step!.Value.X, y + step.Value.Y);
            }
        }

        if (round > 0)
            Place(rays, landmarks, offsets, factors);
    }

    // In radians along the camera's x and y; null for a view with too few points.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Pixel?[] MedianResiduals(FrameRays rays, IndexRange landmarks)
    {
        int stride = Math.Max(1, landmarks.Count / ErrorTuning.MostJoints);
        int room = landmarks.Count / stride + 1;
        var xs = new double[cameras.Length * room];
        var ys = new double[xs.Length];
        Span<int> counts = stackalloc int[cameras.Length];
        for (int k = landmarks.Start; k < landmarks.End; k += stride)
        {
            var position = rays[k].Fit.Position;
            foreach (ref readonly var ray in rays[k].All)
            {
                var residual = ray.OffsetOf(position) / (position - ray.Origin).Dot(ray.Direction);
                int slot = ray.View * room + counts[ray.View];
                xs[slot] = toCameras[ray.View].Row0.Dot(residual);
                ys[slot] = toCameras[ray.View].Row1.Dot(residual);
                counts[ray.View] += residual.IsFinite ? 1 : 0;
            }
        }

        var medians = new Pixel?[cameras.Length];
        for (int view = 0; view < medians.Length; view++)
        {
            if (counts[view] >= FewestPoints)
                medians[view] = new(
                    Robust.MedianInPlace(xs.AsSpan(view * room, counts[view])),
                    Robust.MedianInPlace(ys.AsSpan(view * room, counts[view]))
                );
        }

        return medians;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shift(FrameRays rays, IndexRange landmarks, Pixel?[] steps)
    {
        for (int k = landmarks.Start; k < landmarks.End; k++)
        {
            foreach (ref var ray in rays[k].All)
                ray = ray with { Direction = Shifted(ray.View, ray.Direction, steps[ray.View] ?? default) };
            rays[k].Triangulate();
        }
    }

    // The step along the camera's axis keeps the change at a right angle to the direction.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vec3 Shifted(int view, Vec3 direction, Pixel offset)
    {
        var (right, down, forward) = toCameras[view];
        var step = offset.X * right + offset.Y * down;
        return (direction + step - step.Dot(direction) / forward.Dot(direction) * forward).Normalized();
    }

    // The rays to the object's centre, with their offsets put back, are triangulated as those of any landmark are.
    private void Place(FrameRays rays, IndexRange landmarks, Pixel?[] offsets, double[] factors)
    {
        // The landmark nearest to the mean, which neither an outlier nor the world's axes can move off the object.
        var positions = Enumerable
            .Range(landmarks.Start, landmarks.Count)
            .Select(k => rays[k].Fit.Position)
            .Where(own => own.IsFinite)
            .ToList();
        var mean = positions.Aggregate((sum, position) => sum + position) / positions.Count;
        var centre = positions.MinBy(position => (position - mean).Length);

        Ray RayOf(int view)
        {
            var (x, y) = offsets[view]!.Value;
            var direction = (centre - cameras[view].Origin).Normalized();
            return new(
                view,
                cameras[view].Origin,
                Shifted(view, direction, new(-x, -y)),
                cameras[view].Noise * factors[view]
            );
        }

        Ray[] toCentre = [.. rig.InNameOrder.Where(view => offsets[view] is not null).Select(RayOf)];
        if (toCentre.Length < 2)
            return;
        var belief = new RayBelief(Group.Unseen, Bin: 0, 1 / ErrorTuning.UsualOutlierRate, ErrorTuning.LeastSpread);
        var fit = new LandmarkFit { Inliers = toCentre.Length };
        var whole = new LandmarkRays(ref fit, toCentre, Array.ConvertAll(toCentre, _ => belief));
        whole.Triangulate();
        whole.Outvote();
        var place = whole.RobustPosition();
        if (!place.IsFinite)
            return;

        double shared = toCentre
            .Take(fit.Inliers)
            .Sum(ray => (ray with { Noise = noises[ray.View] }).SquaredResidualOf(place));
        for (int k = landmarks.Start; k < landmarks.End; k++)
        {
            rays[k].Fit.Translation = place - centre;
            rays[k].Fit.SharedVariance = shared / fit.Freedom;
        }
    }

    // For each view: the noise of this object's points over that of typical ones.
    private double[] NoiseFactors(FrameRays rays, IndexRange landmarks)
    {
        var precisions = new double[cameras.Length];
        var counts = new int[cameras.Length];
        for (int k = landmarks.Start; k < landmarks.End; k++)
        {
            foreach (ref readonly var ray in rays[k].All)
            {
                precisions[ray.View] += 1 / (ray.Noise * ray.Noise);
                counts[ray.View]++;
            }
        }

        return [.. noises.Select((noise, view) => Math.Sqrt(counts[view] / precisions[view]) / noise)];
    }
}
