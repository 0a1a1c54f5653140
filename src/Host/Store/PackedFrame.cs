namespace HotPot.Host.Store;

/// <summary>A frame that is ready to be stored but for its object matches, which get their tracks later.</summary>
internal sealed record PackedFrame(FrameResult Frame, FrameSummary Summary)
{
    public byte[] Body { get; } = Frame.IsGrouped ? GroupLayout.Pack(Frame) : FrameLayout.Pack(Frame);
}
