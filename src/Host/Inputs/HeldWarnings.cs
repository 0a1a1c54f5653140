namespace HotPot.Host.Inputs;

/// <summary>Keeps the warnings of work on another thread until it is their turn, and then passes all on.</summary>
internal sealed class HeldWarnings(Action<string> warn)
{
    private readonly Lock changing = new();
    private List<string>? held = [];

    public void Warn(string message)
    {
        lock (changing)
        {
            if (held is null)
                warn(message);
            else
                held.Add(message);
        }
    }

    public void Release()
    {
        lock (changing)
        {
            held?.ForEach(warn);
            held = null;
        }
    }
}
