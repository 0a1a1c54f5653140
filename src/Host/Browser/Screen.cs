using Terminal.Gui.Input;
using Terminal.Gui.ViewBase;

namespace HotPot.Host.Browser;

/// <summary>Something that keys do. The hint line, the help and the keyboard all work from these.</summary>
/// <param name="Shown">The keys as written on screen.</param>
/// <param name="Hint">A word for the hint line; null to show it in the help only.</param>
/// <param name="Run">Gets the position of the pressed key in <paramref name="Keys"/>.</param>
internal sealed record KeyAction(string Shown, string? Hint, string Help, Key[] Keys, Action<int> Run)
{
    public KeyAction(char key, string? hint, string help, Action run)
        : this($"{key}", hint, help, [new(key)], _ => run()) { }
}

/// <summary>One page of the browser.</summary>
internal abstract class Screen : View
{
    protected Screen(BrowserWindow browser)
    {
        Browser = browser;
        Width = Dim.Fill();
        Height = Dim.Fill();
        CanFocus = true;
    }

    public abstract string Heading { get; }

    public abstract IEnumerable<KeyAction> Actions { get; }

    public virtual bool IsAnimated => false;

    protected BrowserWindow Browser { get; }

    /// <summary>Called when the database may have changed.</summary>
    public virtual void Reload() { }

    /// <summary>Called many times a second while <see cref="IsAnimated"/>.</summary>
    public virtual void Animate() { }
}
