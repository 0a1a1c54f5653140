namespace HotPot.Host.Transfer;

/// <summary>What is known of one landmark beyond its object's terms.</summary>
/// <param name="Shift">To add to its place in the other image.</param>
/// <param name="Deeper">The share of the distance to add to its depth.</param>
/// <param name="Variance">The expected squared error that remains, in square spans.</param>
internal readonly record struct Detail(EpipolarPoint Shift, double Deeper, double Variance);

/// <summary>An object with all that it takes to place its landmarks.</summary>
/// <param name="Variance">Of a landmark that has no <see cref="Detail"/>, in square spans.</param>
internal sealed record ObjectFit(LiftedObject Lifted, TermFit Terms, double Variance)
{
    /// <summary>One for each landmark, or none.</summary>
    public Detail[] Details { get; init; } = [];

    /// <summary>In radii: how far a face's depth lies from what its z says, and from a dome.</summary>
    public static double UsualRoughness(double depthEachZ) => depthEachZ == 0 ? 0.35 : 0.08;

    /// <summary>By the anchors of unlike detectors; null if they do not suit the pair.</summary>
    public static ObjectFit? ByAnchors(ObjectPair pair, SurfaceModel surface)
    {
        double distance = pair.SurfaceObservation.RoughDistance(pair.Direction.Rig);
        if (!surface.Suits(pair.OwnSet, pair.OtherSet) || !(distance > 0))
            return null;
        var lifted = new LiftedObject(pair.Direction.Rig, pair.Own, pair.OwnObject, surface.DepthEachZ, distance);
        var correspondences = surface.Correspondences(lifted, pair.Other, pair.OtherObject);
        if (correspondences.Count == 0)
            return null;
        var own = TermFit.Of(lifted, correspondences, surface.Usual, SurfaceModel.WeightOf(correspondences.Count));
        var terms = own with { Covariance = [.. own.Covariance.Zip(surface.Covariance, (a, b) => a + b)] };
        double ofRelief = UsualRoughness(surface.DepthEachZ) * lifted.Parallax;
        return new(lifted, terms, surface.Mismatch * surface.Mismatch + ofRelief * ofRelief);
    }
}
