namespace HotPot.Geometry.Clocks;

/// <summary>A part of a camera's clock without a jump.</summary>
/// <param name="From">The time at which it begins.</param>
/// <param name="Offset">At that time.</param>
internal readonly record struct ClockPiece(double From, double Offset)
{
    /// <summary>
    /// The earliest time at which the recording allows the jump into it. <see cref="Latest"/> is the other end.
    /// </summary>
    public double Earliest { get; init; } = From;

    public double Latest { get; init; } = From;
}

/// <summary>How far a camera's clock is ahead: a frame with the time t shows the moment t − offset(t).</summary>
/// <param name="Pieces">In order. The first also holds before its beginning.</param>
/// <param name="Drift">The offset's slope, which is the same in all pieces.</param>
internal sealed record ClockPath(ClockPiece[] Pieces, double Drift = 0)
{
    public const double ComplexityOfOffset = 0.7;

    public static ClockPath None { get; } = Constant(0);

    public bool IsNone => Complexity == 0;

    public bool IsConstant => Drift == 0 && Pieces.Length == 1;

    /// <summary>
    /// Its drift and each jump count 1. A first offset counts less, as that of cameras which run by themselves is
    /// seldom zero.
    /// </summary>
    public double Complexity =>
        (Pieces[0].Offset == 0 ? 0 : ComplexityOfOffset) + (Drift == 0 ? 0 : 1) + Pieces.Length - 1;

    public static ClockPath Constant(double offset) => new([new(From: 0, offset)]);

    public double OffsetAt(double time)
    {
        int piece = Pieces.Length - 1;
        while (piece > 0 && Pieces[piece].From > time)
            piece--;
        return OffsetAt(time, piece);
    }

    /// <summary>As that piece has it, also beyond its ends.</summary>
    public double OffsetAt(double time, int piece) => Pieces[piece].Offset + Drift * (time - Pieces[piece].From);

    /// <summary>By how much the offset changes where a piece begins. Lost frames lower it.</summary>
    public double JumpInto(int piece) => Pieces[piece].Offset - OffsetAt(Pieces[piece].From, piece - 1);

    /// <summary>The time at which a piece ends; infinite for the last.</summary>
    public double EndOf(int piece) => piece + 1 < Pieces.Length ? Pieces[piece + 1].From : double.PositiveInfinity;

    /// <summary>Without a piece, over whose time the one before goes on. The first gives way to the second.</summary>
    public ClockPath Without(int piece) =>
        this with
        {
            Pieces =
                piece > 0
                    ? [.. Pieces[..piece], .. Pieces[(piece + 1)..]]
                    : [new(Pieces[0].From, OffsetAt(Pieces[0].From, 1)), .. Pieces[2..]],
        };

    /// <summary>With a jump at another time.</summary>
    public ClockPath WithJumpAt(int piece, double time)
    {
        ClockPiece[] pieces = [.. Pieces];
        pieces[piece] = new(time, OffsetAt(time, piece))
        {
            Earliest = Math.Min(time, Pieces[piece].Earliest),
            Latest = Math.Max(time, Pieces[piece].Latest),
        };
        return this with { Pieces = pieces };
    }
}
