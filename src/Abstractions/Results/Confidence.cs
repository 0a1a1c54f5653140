namespace HotPot;

internal static class Confidence
{
    /// <summary>The least confidence of a match that is called sure.</summary>
    public const double Sure = 0.9;
}
