namespace HotPot.Geometry.Surfaces;

/// <summary>Where a sparse landmark sits on a dense object: a weighted mean of some of its landmarks.</summary>
/// <param name="Among">The dense landmarks, the likeliest to be this one first.</param>
/// <param name="Probability">That the first is the nearest.</param>
/// <param name="Noise">
/// In spans. One that slides with the view, as a jaw line does, has much more along than across.
/// </param>
internal sealed record Anchor(Id Id, Id[] Among, double[] Weights, double Probability, EpipolarPoint Noise)
{
    /// <summary>The indices of its landmarks among points in the order of their ids; null if one is missed.</summary>
    public int[]? PointsIn(ReadOnlySpan<Landmark> points)
    {
        var indices = new int[Among.Length];
        for (int k = 0; k < indices.Length; k++)
        {
            indices[k] = IdSearch.IndexOf(points, Among[k]);
            if (indices[k] < 0)
                return null;
        }

        return indices;
    }
}

/// <summary>What a recording shows of a dense detector and an unlike, sparse one.</summary>
/// <param name="DenseCount">The number of landmarks of a whole dense object.</param>
/// <param name="DepthEachZ">0 where z is missing, or is not a depth.</param>
/// <param name="Usual">The terms, and how they vary from object to object.</param>
/// <param name="Covariance">How unsure the usual terms are. All objects share that error.</param>
/// <param name="Mismatch">In spans: how far a sparse landmark typically lies from a dense one.</param>
internal sealed record SurfaceModel(
    int DenseCount,
    double DepthEachZ,
    TermPrior Usual,
    double[] Covariance,
    double Mismatch,
    Anchor[] Anchors
)
{
    public static double WeightOf(int correspondences) =>
        Math.Min(1, SurfaceTuning.Default.IndependentAnchors / correspondences);

    public bool Suits(LandmarkSet dense, LandmarkSet sparse) =>
        dense.Points.Length >= SurfaceTuning.Default.LeastDenseShare * DenseCount
        && dense.Points.Length <= DenseCount
        && sparse.Points.Length <= Anchors.Length;

    public List<Correspondence> Correspondences(LiftedObject lifted, CameraView sparseView, int sparseObject)
    {
        var sparse = sparseView.Objects[sparseObject].Points.Span;
        int start = sparseView.PointsOf(sparseObject).Start;
        List<Correspondence> correspondences = new(Anchors.Length);
        foreach (var anchor in Anchors)
        {
            int seen = IdSearch.IndexOf(sparse, anchor.Id);
            if (seen >= 0 && anchor.PointsIn(lifted.Points.Span) is { } points)
                correspondences.Add(
                    new(points, anchor.Weights, lifted.ImageOf(sparseView.Ray(start + seen)), anchor.Noise)
                );
        }

        return correspondences;
    }
}
