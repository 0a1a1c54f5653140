using static HotPot.Host.Settings.KnownSettings;

namespace HotPot.Host.Settings;

internal enum PairBy
{
    Id,
    Time,
    Order,
}

/// <summary>How far a view's clock is ahead of the first view's, in frames or seconds.</summary>
internal readonly record struct ClockOffset(double Value, bool IsAuto = false)
{
    /// <summary>To be estimated from the recording.</summary>
    public static ClockOffset Auto => new(0, IsAuto: true);
}

/// <summary>How the views' frames are paired.</summary>
internal sealed class PairingSettings
{
    public PairingSettings(SettingTexts given)
    {
        Setting[] aboutTime =
        [
            .. FrameRate.All,
            .. Times.All,
            FrameRate.Named,
            Times.Named,
            TimeOffset,
            KnownSettings.Tolerance,
            KnownSettings.TimeUnit,
        ];
        bool mentionsTime = aboutTime.Any(given.Has);
        Mode = KnownSettings.PairBy.Read(given) ?? (mentionsTime ? PairBy.Time : null);
        if (mentionsTime && Mode != PairBy.Time)
            throw new InputException(
                $"options for pairing by time do not go with --pair-by {given[KnownSettings.PairBy]}",
                "Leave one of them out."
            );
        if (Mode == PairBy.Time && given.Has(FrameOffset))
            throw new InputException(
                "--frame-offset does not go with pairing by time",
                "Use --time-offset SECONDS or auto."
            );

        OffsetSetting = Mode == PairBy.Time ? TimeOffset : FrameOffset;
        Offset = OffsetSetting.Read(given);
        TimeUnit = KnownSettings.TimeUnit.Read(given);
        Tolerance = KnownSettings.Tolerance.Read(given);
    }

    /// <summary>Null leaves the choice between ids and order to the inputs.</summary>
    public PairBy? Mode { get; }

    /// <summary>The setting that holds the offset in this mode.</summary>
    public Setting<ClockOffset> OffsetSetting { get; }

    public ClockOffset Offset { get; }

    /// <summary>Seconds in one unit of a timestamp that does not name its own.</summary>
    public double? TimeUnit { get; }

    /// <summary>In seconds.</summary>
    public double? Tolerance { get; }
}
