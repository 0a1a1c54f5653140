using HotPot.Host.Store;
using Terminal.Gui.App;
using Terminal.Gui.Input;
using Terminal.Gui.ViewBase;
using Terminal.Gui.Views;

namespace HotPot.Host.Browser;

/// <summary>
/// The browser's frame: a heading, the top screen of a stack, a line for messages and questions, and the keys.
/// </summary>
internal sealed class BrowserWindow : Runnable
{
    private const int HintLines = 2;

    private readonly IApplication app;
    private readonly Stack<Screen> screens = [];
    private readonly View body = new()
    {
        Y = 1,
        Width = Dim.Fill(),
        Height = Dim.Fill(HintLines + 1),
        CanFocus = true,
    };
    private readonly TextField answer = new()
    {
        Y = Pos.AnchorEnd(HintLines + 1),
        Width = Dim.Fill(),
        Visible = false,
    };
    private readonly List<(int Line, int From, int To, KeyAction Action)> hints = [];
    private (string Question, Action<string> Accept, bool IsYesOrNo)? asking;
    private string message = "";

    public BrowserWindow(IApplication app, Workspace workspace)
    {
        this.app = app;
        Workspace = workspace;
        Jobs = new(Say);
        workspace.Warn = Say;
        SetScheme(Ink.Scheme);
        var heading = new Pane(pane => pane.Write(0, 0, $" {Current.Heading}".PadRight(pane.Columns), Ink.Marked))
        {
            Width = Dim.Fill(),
            Height = 1,
        };
        var status = new Pane(pane => pane.Write(0, 0, asking?.Question ?? message, Ink.Bold))
        {
            Y = Pos.AnchorEnd(HintLines + 1),
            Width = Dim.Fill(),
            Height = 1,
        };
        var keys = new Pane(DrawHints)
        {
            Y = Pos.AnchorEnd(HintLines),
            Width = Dim.Fill(),
            Height = HintLines,
        };
        keys.Clicked = (column, line) =>
            Guarded(() =>
                hints.Find(hint => hint.Line == line && column >= hint.From && column < hint.To).Action?.Run(0)
            );
        Add(heading, body, status, answer, keys);
        Runs = workspace.Store.Runs();
        Open(new RunsScreen(this));
        app.Keyboard.KeyDown += (_, key) => key.Handled = Press(key);
    }

    public Workspace Workspace { get; }

    public BackgroundJobs Jobs { get; }

    /// <summary>As last read.</summary>
    public List<StoredRun> Runs { get; private set; }

    private Screen Current => screens.Peek();

    private IEnumerable<KeyAction> Actions =>
        [
            .. Current.Actions,
            new("Esc", screens.Count > 1 ? "back" : null, "Go back", [Key.Esc, Key.Backspace], _ => Back()),
            new('?', "help", "Show the keys", () =>
                Open(Current is TextScreen { Heading: "Help" } ? null : new TextScreen(this, "Help", HelpText()))
            ),
            new("q", "quit", "Quit", [new('q'), Key.C.WithCtrl], _ => app.RequestStop(this)),
        ];

    public static void Show(Workspace workspace, CancellationToken cancel)
    {
        using var app = Application.Create();
        using var window = new BrowserWindow(app.Init(), workspace);
        int ticks = 0;
        app.AddTimeout(TimeSpan.FromMilliseconds(80), () =>
        {
            if (cancel.IsCancellationRequested)
                app.RequestStop(window);
            window.Tick(reload: ++ticks % 12 == 0);
            return true;
        });
        app.Run(window);
    }

    /// <summary>Plays, and follows what other processes write.</summary>
    public void Tick(bool reload)
    {
        if (reload)
            Guarded(Reload);
        else if (Current.IsAnimated)
            Guarded(Current.Animate);
    }

    public void Reload()
    {
        Runs = Workspace.Store.Runs();
        Current.Reload();
    }

    public void Open(Screen? screen)
    {
        if (screen is null)
            return;
        screens.Push(screen);
        ShowCurrent();
    }

    public void Back()
    {
        if (screens.Count == 1)
            return;
        var left = screens.Pop();
        ShowCurrent();
        left.Dispose();
        Reload();
    }

    /// <summary>From any thread; it shows at the next drawing.</summary>
    public void Say(string text) => message = text;

    public void Ask(string question, string suggestion, Action<string> accept)
    {
        asking = (question, accept, false);
        answer.X = question.Length + 1;
        answer.Text = Output.Text.Plain(suggestion);
        answer.Visible = true;
        answer.SetFocus();
        answer.ClearAllSelection();
        answer.MoveEnd();
    }

    public void Confirm(string question, Action accept) => asking = ($"{question} (y/n)", _ => accept(), true);

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            Jobs.Dispose();
        base.Dispose(disposing);
    }

    private void ShowCurrent()
    {
        body.RemoveAll();
        body.Add(Current);
        Current.SetFocus();
    }

    private bool Press(Key key)
    {
        if (asking is var (_, accept, isYesOrNo))
        {
            if (key == Key.U.WithCtrl)
                answer.Text = "";
            if (!isYesOrNo && key != Key.Enter && key != Key.Esc && key != Key.C.WithCtrl)
                return key == Key.Tab || key == Key.U.WithCtrl;
            asking = null;
            answer.Visible = false;
            message = "";
            Current.SetFocus();
            Guarded(() =>
            {
                if (isYesOrNo ? key == Key.Y || key == Key.Y.WithShift : key == Key.Enter)
                    accept(answer.Text.Trim());
            });
            return true;
        }

        if (Actions.FirstOrDefault(action => action.Keys.Contains(key)) is not { } found)
            return key == Key.Tab;
        message = "";
        Guarded(() => found.Run(Array.IndexOf(found.Keys, key)));
        return true;
    }

    /// <summary>Runs an action, shows its error instead of ending the browser, and draws again.</summary>
    public void Guarded(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is InputException or IOException or Plugins.PluginException)
        {
            Say(error.Message);
        }

        Redraw();
    }

    private void Redraw()
    {
        SetNeedsDraw();
        Current.SetNeedsDraw();
    }

    private void DrawHints(Pane pane)
    {
        hints.Clear();
        if (asking is { IsYesOrNo: false })
            pane.Write(0, 0, "Enter accept  Esc cancel  Ctrl+U clear", Ink.Dim);
        int line = 0;
        int column = 0;
        foreach (var action in asking is null ? Actions.Where(action => action.Hint is not null) : [])
        {
            if (column + action.Shown.Length + 1 + action.Hint!.Length > pane.Columns)
            {
                line++;
                column = 0;
            }
            int end = pane.Write(pane.Write(column, line, action.Shown, Ink.Bold) + 1, line, action.Hint, Ink.Dim);
            hints.Add((line, column, end, action));
            column = end + 2;
        }
    }

    private string HelpText() =>
        $"{TextTable.Of($"Keys of: {Current.Heading}", [], Actions.Select(action => (string[])["  " + action.Shown, action.Help]))}\n\n"
        + "Mouse\n  Click a row, a column's title, a point, the strip or a key below.\n  Double-click a row to open it. The wheel scrolls, steps frames and turns 3D.";
}
