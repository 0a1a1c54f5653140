namespace HotPot.Geometry.Surfaces;

/// <summary>An observation under one hypothesis about z, with its terms as they stand.</summary>
internal sealed class SurfaceSample
{
    public SurfaceSample(StereoRig rig, SurfaceObservation observation, Id[] sparseIds, DepthHypothesis hypothesis)
    {
        Lifted = new(
            rig,
            observation.DenseView,
            observation.DenseObject,
            hypothesis.DepthEachZ,
            observation.RoughDistance(rig)
        );
        int start = observation.SparseView.PointsOf(observation.SparseObject).Start;
        EpipolarPoint? ImageOf(Id id)
        {
            int index = IdSearch.IndexOf(observation.Sparse.Points.Span, id);
            return index < 0 ? null : Lifted.ImageOf(observation.SparseView.Ray(start + index));
        }

        Seen = Array.ConvertAll(sparseIds, ImageOf);

        // The two middles start on one epipolar line.
        Terms = [.. hypothesis.Prior.Means];
        Terms[(int)Term.Shift] = Seen.OfType<EpipolarPoint>().Average(image => image.Across);
    }

    public LiftedObject Lifted { get; }

    /// <summary>For each sparse landmark; null where it is missed.</summary>
    public EpipolarPoint?[] Seen { get; }

    public double[] Terms { get; set; }

    public EpipolarPoint ImageOf(int point) => Lifted.Project(Lifted.PositionOf(point, Terms), Terms);
}
