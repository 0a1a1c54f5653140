using System.Buffers;

namespace HotPot.Host.Matching.Errors;

/// <summary>The rays of a matched frame's landmarks, each with the noise that the error model gives it.</summary>
internal sealed class FrameRays : IDisposable
{
    private readonly LandmarkFit[] fits;
    private readonly Ray[] rays;
    private readonly RayBelief[] beliefs;
    private readonly CameraView[] views;
    private readonly ErrorModel model;
    private int rayCount;

    /// <param name="cameras">In the order of their names, so that the order of the views does not change a sum.</param>
    public FrameRays(RigFrame frame, BackProjection[] cameras, ErrorModel model)
    {
        Frame = frame;
        this.model = model;
        views = [.. frame.Views];
        int points = views.Sum(view => view.Count);
        fits = ArrayPool<LandmarkFit>.Shared.Rent(frame.Landmarks.Length);
        rays = ArrayPool<Ray>.Shared.Rent(points);
        beliefs = ArrayPool<RayBelief>.Shared.Rent(points);
        Groups = new IndexRange[frame.Groups.Length];
        int first = 0;
        foreach (var (k, group) in frame.Groups.Index())
        {
            Groups[k] = new(first, group.Landmarks.Count);
            Add(Groups[k], cameras, group.Objects);
            first = Groups[k].End;
        }

        Add(new(first, frame.Landmarks.Length - first), cameras, [.. views.Select(_ => Group.Unseen)]);
    }

    public RigFrame Frame { get; }

    /// <summary>The landmarks of each group.</summary>
    public IndexRange[] Groups { get; }

    public int Count => Frame.Landmarks.Length;

    public LandmarkRays this[int landmark]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var (start, count) = fits[landmark].Rays;
            return new(ref fits[landmark], rays.AsSpan(start, count), beliefs.AsSpan(start, count));
        }
    }

    public Id IdOf(int landmark) => Frame.Landmarks[landmark].Id;

    /// <summary>Gives each of two landmarks the other's rays.</summary>
    public void ExchangeNames(int a, int b) => (fits[a], fits[b]) = (fits[b], fits[a]);

    public void Dispose()
    {
        ArrayPool<LandmarkFit>.Shared.Return(fits);
        ArrayPool<Ray>.Shared.Return(rays);
        ArrayPool<RayBelief>.Shared.Return(beliefs);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(IndexRange landmarks, BackProjection[] cameras, IReadOnlyList<int> objects)
    {
        Span<Vec3> some =
            stackalloc Vec3[model.Detectors.Any(own => own.UsualDistance > 0) ? Math.Min(landmarks.Count, 3) : 0];
        PlaceRoughly(landmarks, cameras, some);
        Span<double> distances = stackalloc double[some.Length];
        Span<SeenObject> scales = stackalloc SeenObject[views.Length];
        foreach (var (view, origin, _, _) in cameras)
        {
            var detector = model.Detectors[view];
            var seen = objects[view] == Group.Unseen ? null : views[view].Objects[objects[view]];
            double radius = seen is null ? 0 : Tally.Radius(seen);
            for (int k = 0; k < some.Length; k++)
                distances[k] = (some[k] - origin).Length;
            double logNearness = detector.LogNearnessAt(Robust.MedianInPlace(distances));
            double noise = detector.Noise * Math.Exp(model.NearnessExponent * logNearness);
            double reach = Math.Max(radius, ErrorTuning.LeastSpread * noise);
            scales[view] = new(logNearness, noise, reach, HasGuesses: seen is not null && detector.DoubtsAnyOf(seen));
        }

        for (int k = landmarks.Start; k < landmarks.End; k++)
        {
            var points = Frame.Landmarks[k].Points.Span;
            double factor = model.LandmarkFactors.TryGetValue(IdOf(k), out double own) ? own : 1;
            int first = rayCount;
            bool isPartlyHidden = false;
            foreach (var camera in cameras)
            {
                if (points[camera.View] != Group.Unseen)
                    AddRay(camera, points[camera.View], factor, scales[camera.View]);
                else
                    isPartlyHidden |= scales[camera.View].HasGuesses;
            }

            fits[k] = new()
            {
                Rays = new(first, rayCount - first),
                Inliers = rayCount - first,
                Certainty = 1,
                Plausibility = 1,
                IsPartlyHidden = isPartlyHidden,
            };
            this[k].Triangulate();
        }
    }

    // A few of an object's landmarks, whose median distance stands for the object's.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PlaceRoughly(IndexRange landmarks, BackProjection[] cameras, Span<Vec3> positions)
    {
        Span<Ray> own = stackalloc Ray[cameras.Length];
        for (int k = 0; k < positions.Length; k++)
        {
            var points = Frame.Landmarks[landmarks.Start + k * landmarks.Count / positions.Length].Points.Span;
            int count = 0;
            foreach (var camera in cameras)
            {
                if (points[camera.View] == Group.Unseen)
                    continue;
                own[count] = camera.RayOf(views[camera.View], points[camera.View]);
                count++;
            }

            positions[k] = Triangulation.Unweighted(own[..count]).Point;
        }
    }

    // No point is so noisy that it could not be told from an outlier.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddRay(BackProjection camera, int point, double factor, in SeenObject scale)
    {
        var view = views[camera.View];
        var detector = model.Detectors[camera.View];
        int bin = detector.BinOf(view[point].Confidence);
        double noise = double.MinNative(
            scale.Noise * detector.Factors[bin] * factor,
            2 * scale.Reach / ErrorTuning.LeastSpread
        );
        rays[rayCount] = camera.RayOf(view, point) with { Noise = noise / view.Camera.FocalLength };
        beliefs[rayCount] = new(point, bin, PriorOdds: 1 / detector.OutlierRates[bin] - 1, Spread: scale.Reach / noise)
        {
            LogNearness = scale.LogNearness,
        };
        rayCount++;
    }

    /// <summary>An object in one view.</summary>
    /// <param name="Noise">Of a typical point of it, in pixels.</param>
    /// <param name="Reach">How widely an outlier lies, in pixels.</param>
    private readonly record struct SeenObject(double LogNearness, double Noise, double Reach, bool HasGuesses);
}
