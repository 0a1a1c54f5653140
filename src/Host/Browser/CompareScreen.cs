using HotPot.Host.Output;
using HotPot.Host.Store;
using Terminal.Gui.Input;

namespace HotPot.Host.Browser;

/// <summary>Two runs: the settings that differ, their figures, and the frames on which they disagree.</summary>
internal sealed class CompareScreen : TextScreen
{
    private readonly StoredRun first;
    private readonly StoredRun second;
    private readonly List<int> disagreeing;
    private readonly FrameStrip strip;

    public CompareScreen(BrowserWindow browser, StoredRun first, StoredRun second)
        : base(
            browser,
            $"Compare {first.Id} with {second.Id}",
            RunComparison.ForScreen(first, second),
            FrameStrip.Height
        )
    {
        this.first = first;
        this.second = second;
        disagreeing = [.. first.Disagreements(second).Select(frame => frame.Index)];
        strip = new(first) { Flagged = disagreeing.ToHashSet(), Cursor = disagreeing.FirstOrDefault() };
        Add(strip.Pane);
    }

    public override IEnumerable<KeyAction> Actions =>
        [
            new("Enter", "open frame", "Open the frame; there, o shows the other run", [Key.Enter], _ => OpenFrame()),
            new('n', "next ≠", "Go to the next frame on which they disagree", NextDisagreement),
            strip.Moving,
            .. base.Actions,
            new RunActions(Browser, first).Exporting($"{first.Id}-{second.Id}.html", second),
        ];

    private void OpenFrame()
    {
        if (first.FrameCount > 0)
            Browser.Open(new FrameScreen(Browser, first, strip.Cursor) { Other = second });
    }

    // After the last comes the first again.
    private void NextDisagreement()
    {
        var later = disagreeing.Where(index => index > strip.Cursor);
        strip.Cursor = later.Concat(disagreeing).FirstOrDefault(strip.Cursor);
    }
}
