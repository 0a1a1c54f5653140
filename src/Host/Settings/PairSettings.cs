using static HotPot.Host.Settings.KnownSettings;

namespace HotPot.Host.Settings;

/// <summary>Two of a run's named views, as the settings of a run with a left and a right camera.</summary>
internal static class PairSettings
{
    public static RunSettings Of(RunSettings all, int left, int right)
    {
        ViewSettings[] views = [all.Views[left], all.Views[right]];
        var ofNamedViews = KnownSettings.All.Where(setting => setting.IsNamed);
        var kept = ofNamedViews.Aggregate(all.Texts, (texts, setting) => texts.Without(setting));
        kept = kept.With(Cameras, $"{views[0].Name},{views[1].Name}").Without(Truth).Without(Conventions);
        if (all.Views.Count > 2)
            kept = kept.With(EachPose, "true");

        foreach (var (side, view) in views.Index())
        {
            kept = kept.With(Landmarks[side], [.. view.Paths]);
            foreach (var setting in OfViews)
                kept = kept.With(setting.Sides[side], setting.TextOf(all.Texts, view.Index, view.Name));
        }

        string? fisheye = (views[0].IsFisheye, views[1].IsFisheye) switch
        {
            (true, true) => "both",
            (true, false) => "left",
            (false, true) => "right",
            _ => null,
        };
        double offset = all.Offsets[right].Value - all.Offsets[left].Value;
        kept = all.Pairing.Mode is { } mode ? kept.With(KnownSettings.PairBy, $"{mode}".ToLowerInvariant()) : kept;
        return new(kept.With(Fisheye, fisheye).With(all.Pairing.OffsetSetting, $"{offset:0.######}"));
    }
}
