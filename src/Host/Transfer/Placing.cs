namespace HotPot.Host.Transfer;

/// <summary>Turns an object's fit into pixels, errors and marks.</summary>
internal static class Placing
{
    private static readonly Pixel Nowhere = new(double.NaN, double.NaN);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PlacedLandmark[] ByFit(Direction direction, ObjectFit fit)
    {
        var (lifted, (terms, covariance), variance) = fit;
        var rig = direction.Rig;
        var placed = new PlacedLandmark[lifted.Count];
        var seen = new Vec3[lifted.Count];
        Span<EpipolarPoint> jacobian = stackalloc EpipolarPoint[TermPrior.Count];
        for (int point = 0; point < placed.Length; point++)
        {
            var detail = fit.Details.Length > 0 ? fit.Details[point] : new(default, 0, variance);
            jacobian.Clear();
            var image = lifted.Linearise(point, terms, weight: 1, jacobian) + detail.Shift;
            double error =
                lifted.PixelsEachSpan * Math.Sqrt(TermFit.VarianceOf(jacobian, covariance) + detail.Variance);
            var position = lifted.PositionOf(point, terms, detail.Deeper);
            var inOther = rig.LeftToRight.Apply(position);
            var target = inOther.Z > 0 ? rig.Right.Project(lifted.RayOf(image)) : Nowhere;
            seen[point] = lifted.InOtherView(position, image);
            placed[point] = new(lifted.Points.Span[point], target, direction.IsFromLeft ? position : inOther, error);
        }

        bool[] hidden = SelfOcclusion.Hidden(seen);
        bool isFolded = IsFoldedBack(rig.Right, lifted.RayOf(default));
        for (int point = 0; point < placed.Length; point++)
        {
            if (isFolded || !IsInImage(rig.Right, placed[point].Target))
                placed[point] = placed[point] with { Visibility = LandmarkVisibility.Outside };
            else if (hidden[point])
                placed[point] = placed[point] with { Visibility = LandmarkVisibility.FacesAway };
        }

        return placed;
    }

    /// <summary>The sparse partner of a dense object, each of its landmarks where its anchor sits on that.</summary>
    public static PlacedLandmark[] ByAnchors(
        LandmarkSet sparse,
        ObjectFit dense,
        PlacedLandmark[] placedDense,
        SurfaceModel surface
    )
    {
        double pixelsEachSpan = dense.Lifted.Radius * dense.Lifted.Rig.Left.FocalLength;
        var anchors = surface.Anchors.ToDictionary(anchor => anchor.Id);
        PlacedLandmark Place(Landmark source)
        {
            var anchor = anchors.GetValueOrDefault(source.Id);
            if (anchor?.PointsIn(dense.Lifted.Points.Span) is not { } points)
                return new(source, Nowhere, new(double.NaN, double.NaN, double.NaN), double.NaN)
                {
                    Visibility = LandmarkVisibility.Outside,
                };
            Vec3 MeanOf(Func<PlacedLandmark, Vec3> value)
            {
                var terms = points.Zip(anchor.Weights, (point, weight) => weight * value(placedDense[point]));
                return terms.Aggregate((sum, term) => sum + term);
            }

            var pixel = MeanOf(landmark => new(landmark.Source.X, landmark.Source.Y, 0));
            double ofDense = placedDense[points[0]].Error / dense.Lifted.PixelsEachSpan;
            double error = pixelsEachSpan * Math.Sqrt(anchor.Noise.Squared + ofDense * ofDense);
            return new(source, new(pixel.X, pixel.Y), MeanOf(landmark => landmark.Position), error);
        }

        return Array.ConvertAll(sparse.Points.ToArray(), Place);
    }

    // An image of unknown size may be as large as it likes.
    private static bool IsInImage(Camera camera, Pixel pixel)
    {
        var (width, height) = camera.Size ?? new(int.MaxValue, int.MaxValue);
        return pixel.X >= -0.5 && pixel.Y >= -0.5 && pixel.X <= width - 0.5 && pixel.Y <= height - 0.5;
    }

    // Far outside the image, a distortion polynomial folds back into it.
    private static bool IsFoldedBack(Camera camera, Vec3 ray) =>
        !((camera.Unproject(camera.Project(ray)) - ray).Length < 1e-6);
}
