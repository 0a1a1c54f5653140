namespace HotPot.Host.Store;

/// <summary>What can be checked of a frame that has no checksum.</summary>
internal static class OldFrameCheck
{
    // The mean was summed in another order.
    private const double Rounding = 1e-9;

    public static bool Agrees(FrameResult frame, FrameSummary summary)
    {
        double[] confidences = [.. frame.Landmarks().Select(own => own.Landmark.Confidence)];
        if (frame.Frame != summary.Frame || confidences.Length != summary.Points)
            return false;
        if (frame.Objects.Any(match => match.Confidence is < 0 or > 1 + Rounding))
            return false;
        double mean = confidences.Sum() / confidences.Length;
        return mean.Equals(summary.Confidence)
            || confidences.Length == 0
            || Math.Abs(mean - summary.Confidence) <= Rounding;
    }
}
