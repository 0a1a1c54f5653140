namespace HotPot.Host.Store;

/// <summary>What can be checked of a frame that has no checksum.</summary>
internal static class OldFrameCheck
{
    private const double Rounding = 1e-6;

    // A zeroed sector of 512 bytes may reach into the frame with only a part.
    private const int ZerosOfSector = 128;

    public static bool Agrees(byte[] data, FrameResult frame, FrameSummary summary)
    {
        var landmarks = frame.Landmarks().Select(own => own.Landmark).ToList();
        if (frame.Frame != summary.Frame || landmarks.Count != summary.Points)
            return false;
        if (frame.Objects.Any(match => match.Confidence is < 0 or > 1 + Rounding))
            return false;
        if (landmarks.Count == 0)
            return true;
        if (Math.Abs(landmarks.Average(landmark => landmark.Confidence) - summary.Confidence) > Rounding)
            return false;

        // The errors of two cameras are computed anew, so another median alone is no proof. Nor are zeros alone.
        bool hasZeros = data.AsSpan().IndexOf(new byte[ZerosOfSector]) >= 0;
        return !hasZeros
            || IsMedianOf(landmarks.ConvertAll(landmark => landmark.ReprojectionError), summary.ReprojectionError);
    }

    private static bool IsMedianOf(List<double> values, double median)
    {
        double tolerance = Rounding * (1 + median);
        int below = values.Count(value => value < median - tolerance);
        int above = values.Count(value => value > median + tolerance);
        return 2 * Math.Max(below, above) <= values.Count;
    }
}
