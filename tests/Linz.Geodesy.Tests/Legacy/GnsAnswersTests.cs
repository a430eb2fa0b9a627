using Linz.Geodesy.Formats;
using Linz.Geodesy.Frames;
using Linz.Geodesy.Legacy;

namespace Linz.Geodesy.Tests.Legacy;

public class GnsAnswersTests
{
    // What READ (*,*) gave in GNU Fortran 12.2, with zero for a variable that it left alone.
    [Theory]
    [InlineData("0,,0", 0, 0, 0)]
    [InlineData("0 0 /", 0, 0, 0)]
    [InlineData("/", 0, 0, 0)]
    [InlineData("1.0+1 2-1 3", 10, 0.2, 3)]
    [InlineData(",1,2", 0, 1, 2)]
    [InlineData("1 , , 3", 1, 0, 3)]
    [InlineData("1,2,\n3", 1, 2, 3)]
    [InlineData("1,2\n,3", 1, 2, 3)]
    [InlineData("1,\n,3", 1, 0, 3)]
    [InlineData("2*,3", 0, 0, 3)]
    [InlineData("1*,2*4", 0, 4, 4)]
    [InlineData("2*1\n3", 1, 1, 3)]
    [InlineData("4*1", 1, 1, 1)]
    [InlineData("1;2;3", 1, 2, 3)]
    [InlineData("1d1 1q1 1.e0", 10, 10, 1)]
    [InlineData("1 2 3/", 1, 2, 3)]
    [InlineData("1 2 3 4", 1, 2, 3)]
    [InlineData("1 2 3 ! note", 1, 2, 3)]
    public void The_pole_is_read_as_Fortran_reads_it(string typed, double latitude, double longitude, double rate) =>
        Assert.Equal(EulerPole.FromRadiansPer10Myr(latitude, longitude, rate), Ask(typed));

    [Theory]
    [InlineData("1,5 2,5 3,5")]
    [InlineData("1e 2 3")]
    [InlineData("1,2,")]
    public void Decimal_commas_and_what_Fortran_refuses_are_refused(string typed) =>
        Assert.Throws<GeodesyFormatException>(() => Ask(typed));

    private static EulerPole Ask(string typed) =>
        GnsAnswers.Ask(hasErrors: false, new StringReader($"Y\n{typed}\n"), "answers", TextWriter.Null)!.Pole;
}
