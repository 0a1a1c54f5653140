using Terminal.Gui.Drawing;
using Attribute = Terminal.Gui.Drawing.Attribute;

namespace HotPot.Host.Browser.Drawing;

/// <summary>
/// The browser's few styles, on the terminal's own background. Colour only ever repeats what a label says.
/// </summary>
internal static class Ink
{
    private static readonly bool HasColour = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
    private static readonly Color[] Tracks =
    [
        new(60, 150, 230),
        new(235, 115, 30),
        new(20, 175, 125),
        new(210, 120, 180),
        new(200, 165, 0),
        new(150, 120, 230),
        new(0, 175, 195),
        new(225, 80, 90),
    ];

    public static Attribute Plain => Styled(TextStyle.None);

    public static Attribute Dim => Styled(TextStyle.Faint);

    public static Attribute Bold => Styled(TextStyle.Bold);

    public static Attribute Marked => Styled(TextStyle.Reverse);

    public static Scheme Scheme =>
        new(Plain)
        {
            Focus = Marked,
            HotNormal = Plain,
            HotFocus = Marked,
            Active = Marked,
            HotActive = Marked,
            Highlight = Marked,
            Editable = Plain,
        };

    /// <summary>Dim for no track.</summary>
    public static Attribute Of(int? track) =>
        track is not { } id ? Dim
        : HasColour ? new(Tracks[id % Tracks.Length], Color.None)
        : Plain;

    private static Attribute Styled(TextStyle style) => new(Color.None, Color.None, style);
}
