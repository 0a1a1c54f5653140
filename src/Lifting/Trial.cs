namespace HotPot.Lifting;

/// <summary>A sighting under one reading of z, with its terms as they stand.</summary>
internal sealed class Trial
{
    public Trial(StereoRig rig, Sighting sighting, Id[] sparseIds, ReliefGuess guess)
    {
        Lifted = new(rig, sighting.DenseView, sighting.DenseObject, guess.DepthEachZ, sighting.RoughDistance(rig));
        int start = sighting.SparseView.PointsOf(sighting.SparseObject).Start;
        Spot? SpotOf(Id id)
        {
            int index = IdSearch.IndexOf(sighting.Sparse.Points.Span, id);
            return index < 0 ? null : Lifted.SpotOf(sighting.SparseView.Ray(start + index));
        }

        Seen = Array.ConvertAll(sparseIds, SpotOf);

        // The two middles start on one epipolar line.
        Terms = [.. guess.Prior.Means];
        Terms[Lifting.Terms.Shift] = Seen.OfType<Spot>().Average(spot => spot.Across);
    }

    public LiftedObject Lifted { get; }

    /// <summary>For each sparse landmark; null where it is missed.</summary>
    public Spot?[] Seen { get; }

    public double[] Terms { get; set; }

    public Spot SpotOf(int point) => Lifted.Project(Lifted.PositionOf(point, Terms), Terms);
}
