namespace HotPot.Host.Inputs;

/// <summary>What the first frames' coordinates look like.</summary>
internal readonly record struct CoordinateRange(int Count, double SmallShare, double NegativeX, double NegativeY)
{
    public bool IsCentredOnZero => NegativeX > 0.25 && NegativeY > 0.25;

    public static CoordinateRange Of(IEnumerable<SourceFrame> frames)
    {
        int count = 0;
        int small = 0;
        int negativeX = 0;
        int negativeY = 0;
        foreach (var set in frames.Where(frame => frame.Objects.Count > 0).Take(5).SelectMany(frame => frame.Objects))
        {
            foreach (var (_, x, y, _) in set.Points.Span)
            {
                count++;
                small += (Math.Abs(x) < 4 && Math.Abs(y) < 4 ? 1 : 0);
                negativeX += (x < 0 ? 1 : 0);
                negativeY += (y < 0 ? 1 : 0);
            }
        }

        return new(count, (double)small / count, (double)negativeX / count, (double)negativeY / count);
    }

    /// <summary>
    /// Fractions leave [0, 1] for unseen points. With a K near the identity, small values are the pixels.
    /// </summary>
    public bool LooksFractional(Camera camera) => SmallShare > 0.9 && camera.FocalLength > 10;
}
