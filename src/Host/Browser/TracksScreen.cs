using HotPot.Host.Browser.Drawing;
using HotPot.Host.Running;
using HotPot.Host.Store;
using Terminal.Gui.Input;
using Terminal.Gui.ViewBase;

namespace HotPot.Host.Browser;

/// <summary>
/// A run's tracks on a timeline, to be edited. A question mark is a moment at which identity is in doubt.
/// </summary>
internal sealed class TracksScreen : Screen
{
    private const int LabelWidth = 26;

    private readonly Pane pane;
    private StoredRun run;
    private int row;

    public TracksScreen(BrowserWindow browser, StoredRun run)
        : base(browser)
    {
        this.run = run;
        pane = new(Draw)
        {
            Width = Dim.Fill(),
            Height = Dim.Fill(),
            Wheeled = Step,
        };
        Add(pane);
    }

    public override string Heading => $"Run {run.Id}  {Display.Text.Count(run.Tracks.Count, "track")}";

    public override IEnumerable<KeyAction> Actions =>
        [
            new("↑↓ jk", "track", "Select a track", [Key.CursorDown, Key.CursorUp, new('j'), new('k')], key =>
                Step(key % 2 == 0 ? 1 : -1)
            ),
            .. run.Tracks.Count > 0 ? ActionsOn(run.Tracks[row]) : [],
            new('u', "undo", "Take back the last edit", () => Edit(editor => editor.Undo())),
        ];

    public override void Reload()
    {
        if (Browser.Runs.Find(other => other.Id == run.Id) is not { } latest)
            Browser.Back();
        else if (latest.Labels != run.Labels || latest.Status != run.Status)
            run = latest;
        Step(0);
    }

    private KeyAction[] ActionsOn(TrackSummary track) =>
        [
            new("Enter", "open frame", "Open the track's first frame", [Key.Enter], _ => OpenFirstFrame(track)),
            new('n', "name", "Name the track", () =>
                Browser.Ask("Name:", track.Name, name => Edit(editor => editor.Name($"{track.Track}", name)))
            ),
            new('+', "join", "Join it with another track of the same person", () =>
                Browser.Ask("Join with track:", "", other =>
                    Edit(editor => editor.Join($"{track.Track}", other.Trim()))
                )
            ),
            new('s', "split", "Split it at a frame; its first doubt is offered", () =>
                Browser.Ask("New track from frame:", $"{DoubtsOf(track).FirstOrDefault()}", frame =>
                    Edit(editor => editor.Split($"{track.Track}", frame))
                )
            ),
            new('d', "delete", "Leave it out, as nobody", () => Edit(editor => editor.Delete($"{track.Track}"))),
        ];

    private IEnumerable<long?> DoubtsOf(TrackSummary track) =>
        run
            .Doubts.Where(doubt => doubt.Track == track.Track || doubt.Other == track.Track)
            .Select(doubt => (long?)doubt.Frame);

    private void Step(int rows) => row = Math.Clamp(row + rows, 0, Math.Max(0, run.Tracks.Count - 1));

    private void OpenFirstFrame(TrackSummary track)
    {
        int position = run.Summaries().ToList().FindIndex(frame => frame.Frame == track.Stretches[0].First);
        Browser.Open(new FrameScreen(Browser, run, position));
    }

    private void Edit(Func<TrackEditor, string> edit)
    {
        string done = edit(new(Browser.Workspace.Runs, run));
        Browser.Reload();
        Browser.Say(done);
    }

    private void Draw(Pane own)
    {
        if (run.Tracks.Count == 0)
            return;
        long first = run.Summaries()[0].Frame;
        long last = run.Summaries()[^1].Frame;
        int width = Math.Max(1, own.Columns - LabelWidth);
        int ColumnOf(long frame) => (int)((double)(frame - first) * width / (last - first + 1));
        own.Write(0, 0, $"{"Track Frames Name".PadRight(LabelWidth)}frame {first}", Ink.Bold);
        own.Write(own.Columns - $"{last}".Length, 0, $"{last}", Ink.Bold);
        int top = Math.Max(0, row - own.Lines + 2);
        foreach (var (k, track) in run.Tracks.Skip(top).Take(own.Lines - 1).Index())
        {
            string label = Display.Text.Fitted($"{track.Track, 5} {track.Frames, 6} {track.Name}", LabelWidth - 1);
            own.Write(0, k + 1, label.PadRight(LabelWidth - 1), top + k == row ? Ink.Marked : Ink.Plain);
            foreach (var stretch in track.Stretches)
            {
                int length = Math.Max(1, ColumnOf(stretch.Last + 1) - ColumnOf(stretch.First));
                own.Write(LabelWidth + ColumnOf(stretch.First), k + 1, new('━', length), Ink.Of(track.Track));
            }

            foreach (long? frame in DoubtsOf(track))
                own.Write(LabelWidth + ColumnOf(frame!.Value), k + 1, "?", Ink.Bold);
        }
    }
}
