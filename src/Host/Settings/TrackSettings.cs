namespace HotPot.Host.Settings;

/// <summary>What the user knows of who is in a recording.</summary>
/// <param name="LongestGap">For how many frames a track waits for its object.</param>
/// <param name="Individuals">Null if any number may come and go.</param>
/// <param name="AreStills">The frames are unrelated.</param>
internal sealed record TrackSettings(int LongestGap, int? Individuals, bool AreStills)
{
    private const int MostIndividuals = 1000;

    public static TrackSettings Of(SettingTexts given)
    {
        var settings = new TrackSettings(
            KnownSettings.TrackGap.Read(given),
            KnownSettings.Individuals.Read(given),
            KnownSettings.Stills.Read(given)
        );
        if (settings is { Individuals: not null, AreStills: true })
            throw new InputException(
                $"{KnownSettings.Individuals} follows individuals, and {KnownSettings.Stills} follows nobody",
                "Give only one of them."
            );
        if (settings.Individuals > MostIndividuals)
            throw new InputException(
                $"{KnownSettings.Individuals} is over {MostIndividuals:N0}",
                "Leave it out for such a crowd."
            );
        return settings;
    }
}
