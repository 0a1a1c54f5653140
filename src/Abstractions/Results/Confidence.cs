namespace HotPot;

internal static class Confidence
{
    /// <summary>The least confidence of a match that is called sure.</summary>
    public const double Sure = 0.9;

    /// <summary>An error that lets a doubtful match count less, but never for nothing.</summary>
    internal static double Widen(double error, double confidence) =>
        error / Math.Sqrt(double.MaxNumber(confidence, 1 - Sure));
}
