using System.CommandLine;
using HotPot.Host.Output;
using HotPot.Host.Running;

namespace HotPot.Host.Commands;

internal static class TracksCommand
{
    private static readonly Argument<string> Reference = CommonOptions.Run();
    private static readonly Argument<string> Track = new("TRACK") { Description = "A track's number or name" };
    private static readonly Argument<string> Other = new("OTHER") { Description = "Another track" };
    private static readonly Argument<string> Name = new("NAME") { Description = "Who it is; '' for no name" };

    private static readonly Argument<string> Frame = new("FRAME") { Description = "The new track's first frame" };

    public static Command Create() =>
        new("tracks", "Say who is who in a run")
        {
            Invocation.Define("list", "List the tracks, with their frames and names", [Reference], List),
            Invocation.Define("name", "Name a track", [Reference, Track, Name], NameTrack),
            Invocation.Define("join", "Join two tracks of one person", [Reference, Track, Other], Join),
            Invocation.Define(
                "split",
                "Make a new track of a track's frames from one on",
                [Reference, Track, Frame],
                Split
            ),
            Invocation.Define("delete", "Leave out a track that is nobody", [Reference, Track], Delete),
            Invocation.Define(
                "doubts",
                "List the moments at which a track may pass to someone else",
                [Reference],
                ListDoubts
            ),
            Invocation.Define("undo", "Take back the last edit", [Reference], Undo),
        };

    private static int List(Invocation call)
    {
        var run = call.FindRun(Reference);
        return call.Print(() => TrackText.List(run), () => run.Tracks.Select(TrackText.ToJson));
    }

    private static int NameTrack(Invocation call) =>
        Edit(call, editor =>
            editor.Name(call.Arguments.GetRequiredValue(Track), call.Arguments.GetRequiredValue(Name))
        );

    private static int Join(Invocation call) =>
        Edit(call, editor =>
            editor.Join(call.Arguments.GetRequiredValue(Track), call.Arguments.GetRequiredValue(Other))
        );

    private static int Split(Invocation call) =>
        Edit(call, editor =>
            editor.Split(call.Arguments.GetRequiredValue(Track), call.Arguments.GetRequiredValue(Frame))
        );

    private static int Delete(Invocation call) =>
        Edit(call, editor => editor.Delete(call.Arguments.GetRequiredValue(Track)));

    private static int ListDoubts(Invocation call)
    {
        var run = call.FindRun(Reference);
        return call.Print(() => TrackText.Doubts(run), () => run.Doubts.Select(TrackText.ToJson));
    }

    private static int Undo(Invocation call) => Edit(call, editor => editor.Undo());

    private static int Edit(Invocation call, Func<TrackEditor, string> edit)
    {
        var run = call.FindRun(Reference);
        string done = edit(new(call.Workspace.Runs, run));
        return call.Print(
            () => Text.Plain(done),
            () => call.Workspace.Runs.Find(run.Id).Tracks.Select(TrackText.ToJson)
        );
    }
}
