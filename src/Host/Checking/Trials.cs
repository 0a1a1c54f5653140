using HotPot.Host.Inputs;
using HotPot.Host.Matching;

namespace HotPot.Host.Checking;

/// <summary>Makes trials with the default solver.</summary>
internal sealed record Trials(PluginCatalogue Plugins, CancellationToken Cancel = default)
{
    /// <summary>With each frame matched by itself.</summary>
    public Trial Plain(StereoRig rig, IEnumerable<FrameResult> frames) =>
        new(new(rig, Method.Of(SettingTexts.None.With(KnownSettings.Threads, "1"), Plugins)), [.. frames], this);

    public Trial Plain(ViewGeometry geometry, IEnumerable<RawMoment> moments) =>
        Plain(geometry.Rig, moments.Select(geometry.UndistortPair));

    /// <summary>With what the solver learns from the frames, as in a run.</summary>
    public Trial Learning(StereoRig rig, IReadOnlyList<FrameResult> frames)
    {
        var untaught = new SceneMatcher(rig, Method.Of(SettingTexts.None, Plugins));
        return new(untaught.LearnedFrom(frames, Conventions.None), frames, this);
    }
}
