namespace HotPot.Host.Measuring;

/// <summary>The words of <see cref="RegionReading.Status"/>.</summary>
internal static class ReadingStatus
{
    public const string Ok = "ok";
    public const string FacesAway = "faces-away";
    public const string Covered = "covered";
    public const string Outside = "outside";
    public const string NoLandmarks = "no-landmarks";
    public const string NoValues = "no-values";
    public const string NoImage = "no-image";
}
