namespace HotPot.Host.Records;

/// <summary>What a recording shows of one camera's objects, for placing them by their point matches.</summary>
/// <param name="DepthEachZ">0 where z is missing, or is not a depth.</param>
/// <param name="Relief">The usual factor on that.</param>
/// <param name="Noise">Of a point match on one axis, in the other camera's pixels.</param>
internal sealed record ReliefModel(double DepthEachZ, double Relief, double Noise);

/// <summary>All that is learned of a run in order to place each camera's landmarks in the other image.</summary>
internal sealed record TransferModel(ReliefModel FromLeft, ReliefModel FromRight)
{
    /// <summary>Null unless the detectors are unlike.</summary>
    public SurfaceModel? Surface { get; init; }

    /// <summary>Which camera has the dense detector of <see cref="Surface"/>.</summary>
    public bool IsDenseLeft { get; init; }
}
