using HotPot.Host.Browser.Drawing;
using HotPot.Host.Running;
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
    private const string HelpHeading = "Help";
    private const int TicksEachReload = 12;
    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(80);

    private const string MouseHelp = """
        Mouse
          Click a row, a column's title, a point, the strip or a key below.
          Double-click a row to open it. The wheel scrolls, steps frames and turns 3D.
        """;

    private readonly IApplication app;
    private readonly Stack<Screen> screens = [];
    private readonly View body = new()
    {
        Y = 1,
        Width = Dim.Fill(),
        Height = Dim.Fill(KeyHints.Lines + 1),
        CanFocus = true,
    };
    private readonly TextField answer = new()
    {
        Y = Pos.AnchorEnd(KeyHints.Lines + 1),
        Width = Dim.Fill(),
        Visible = false,
    };
    private readonly KeyHints hints = new();
    private Question? asking;
    private string message = "";

    public BrowserWindow(IApplication app, Workspace workspace)
    {
        this.app = app;
        Workspace = workspace;
        Jobs = new(Say);
        workspace.Warn = Say;
        SetScheme(Ink.Scheme);
        var heading = new Pane(DrawHeading) { Width = Dim.Fill(), Height = 1 };
        var status = new Pane(DrawStatus)
        {
            Y = answer.Y,
            Width = Dim.Fill(),
            Height = 1,
        };
        var keys = new Pane(DrawHints)
        {
            Y = Pos.AnchorEnd(KeyHints.Lines),
            Width = Dim.Fill(),
            Height = KeyHints.Lines,
        };
        keys.Clicked = (column, line) => Guarded(() => hints.At(column, line)?.Run(0));
        Add(heading, body, status, answer, keys);
        Runs = workspace.Runs.All();
        Open(new RunsScreen(this));
        app.Keyboard.KeyDown += (_, key) => key.Handled = asking is null ? Press(key) : Answer(asking, key);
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
            new('?', "help", "Show the keys", ShowHelp),
            new("q", "quit", "Quit", [new('q'), Key.C.WithCtrl], _ => app.RequestStop(this)),
        ];

    public static void Show(Workspace workspace, CancellationToken cancel)
    {
        using var app = Application.Create();
        using var window = new BrowserWindow(app.Init(), workspace);
        int ticks = 0;
        app.AddTimeout(TickInterval, () =>
        {
            if (cancel.IsCancellationRequested)
                app.RequestStop(window);
            ticks++;
            window.Tick(reload: ticks % TicksEachReload == 0);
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
        Runs = Workspace.Runs.All();
        Current.Reload();
    }

    public void Open(Screen screen)
    {
        screens.Push(screen);
        ShowCurrent();
    }

    public void Back()
    {
        if (screens.Count == 1)
            return;
        var closed = screens.Pop();
        ShowCurrent();
        closed.Dispose();
        Reload();
    }

    /// <summary>From any thread; it shows at the next drawing.</summary>
    public void Say(string text) => message = text;

    public void Ask(string question, string suggestion, Action<string> accept)
    {
        asking = new(question, accept, IsYesOrNo: false);
        answer.X = question.Length + 1;
        answer.Text = Display.Text.Plain(suggestion);
        answer.Visible = true;
        answer.SetFocus();
        answer.ClearAllSelection();
        answer.MoveEnd();
    }

    public void Confirm(string question, Action accept) =>
        asking = new($"{question} (y/n)", _ => accept(), IsYesOrNo: true);

    /// <summary>Runs an action, shows its error instead of ending the browser, and draws again.</summary>
    public void Guarded(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is InputException or IOException or PluginException)
        {
            Say(error.Message);
        }

        SetNeedsDraw();
        Current.SetNeedsDraw();
    }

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

    // True if the key is used up. Tab always is, or it would move the focus.
    private bool Press(Key key)
    {
        if (Actions.FirstOrDefault(action => action.Keys.Contains(key)) is not { } found)
            return key == Key.Tab;
        message = "";
        Guarded(() => found.Run(Array.IndexOf(found.Keys, key)));
        return true;
    }

    private bool Answer(Question question, Key key)
    {
        if (key == Key.U.WithCtrl)
            answer.Text = "";
        bool isEnded = question.IsYesOrNo || key == Key.Enter || key == Key.Esc || key == Key.C.WithCtrl;
        if (!isEnded)
            return key == Key.Tab || key == Key.U.WithCtrl;

        asking = null;
        answer.Visible = false;
        message = "";
        Current.SetFocus();
        bool isAccepted = question.IsYesOrNo ? key == Key.Y || key == Key.Y.WithShift : key == Key.Enter;
        Guarded(() =>
        {
            if (isAccepted)
                question.Accept(answer.Text.Trim());
        });
        return true;
    }

    private void DrawHeading(Pane pane) => pane.Write(0, 0, $" {Current.Heading}".PadRight(pane.Columns), Ink.Marked);

    private void DrawStatus(Pane pane) => pane.Write(0, 0, asking?.Words ?? message, Ink.Bold);

    private void DrawHints(Pane pane)
    {
        if (asking is { IsYesOrNo: false })
            pane.Write(0, 0, "Enter accept  Esc cancel  Ctrl+U clear", Ink.Dim);
        hints.Draw(pane, asking is null ? Actions : []);
    }

    private void ShowHelp()
    {
        if (Current.Heading == HelpHeading)
            return;
        var keys = new Table($"Keys of: {Current.Heading}");
        foreach (var action in Actions)
            keys.Add($"  {action.Shown}", action.Help);
        Open(new TextScreen(this, HelpHeading, $"{keys}\n\n{MouseHelp}"));
    }

    private sealed record Question(string Words, Action<string> Accept, bool IsYesOrNo);
}
