using System.CommandLine;
using Linz.Geodesy.Deformation;
using Linz.Geodesy.Frames;

namespace Linz.Geodesy.Cli;

/// <summary><c>--frame</c> and <c>--pole</c>: what a model's velocities are to be relative to.</summary>
internal sealed class ViewOptions
{
    private readonly Option<ReferenceFrame?> _frame = Options.Frame("--frame", "The frame of the velocities. Default: the model's own.");
    private readonly Option<EulerPole?> _pole = Options.Pole("A rotation to subtract instead.");

    public ViewOptions(Command command) => command.AddAll(_frame, _pole);

    public ReferenceFrame? Frame(ParseResult given) => given.GetValue(_frame);

    public bool HasPole(ParseResult given) => given.GetValue(_pole) is not null;

    public VelocityField Apply(ParseResult given, VelocityField field) => (Frame(given), given.GetValue(_pole)) switch
    {
        ({ }, { }) => throw new GeodesyException("Give --frame or --pole, not both."),
        ({ } frame, _) => field.InFrame(frame),
        (_, { } pole) => field.RelativeTo(pole),
        _ => field,
    };
}
