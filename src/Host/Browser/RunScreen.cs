using HotPot.Host.Output;
using HotPot.Host.Store;
using Terminal.Gui.Input;

namespace HotPot.Host.Browser;

/// <summary>One run: its cost over time, figures and settings.</summary>
internal sealed class RunScreen : TextScreen
{
    private readonly FrameStrip strip;

    public RunScreen(BrowserWindow browser, StoredRun run)
        : base(browser, $"Run {run.Id}", RunText.Details(run), FrameStrip.Height)
    {
        strip = new(run);
        Add(strip.Pane);
    }

    public override IEnumerable<KeyAction> Actions =>
        [
            new("Enter", "open frame", "Open the frame under the cursor", [Key.Enter], _ => OpenFrame()),
            strip.Moving,
            .. base.Actions,
            .. new RunActions(Browser, strip.Run).All,
        ];

    public override void Reload()
    {
        if (Browser.Runs.Find(run => run.Id == strip.Run.Id) is not { } latest)
        {
            Browser.Back();
        }
        else if (!latest.IsSameAs(strip.Run))
        {
            strip.Run = latest;
            Content = RunText.Details(latest);
        }
    }

    private void OpenFrame()
    {
        if (strip.Run.FrameCount > 0)
            Browser.Open(new FrameScreen(Browser, strip.Run, strip.Cursor));
    }
}
