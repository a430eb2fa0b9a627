using Linz.Geodesy.Deformation;

namespace Linz.Geodesy.Tests.Deformation;

public class OkadaTests
{
    [Fact]
    public void All_27_of_Okadas_check_values_agree_to_their_four_digits()
    {
        CsvRow[] rows = CsvRow.ReadFile(TestData.Recorded("okada1985-table2.csv"));
        Assert.Equal(9, rows.Length);
        foreach (CsvRow row in rows)
        {
            var slip = Vector3D.Unit(Array.IndexOf(["strike", "dip", "tensile"], row.Text("slip_type")));
            Vector3D moved = new OkadaHalfSpace(row["d"], row["dip_deg"], row["length"], row["width"], row["poisson"])
                .Displacement(row["x"], row["y"], slip);
            foreach ((int axis, double printed) in ((double[])[row["ux"], row["uy"], row["uz"]]).Index())
            {
                Assert.Equal(
                    printed, moved[axis], printed == 0 ? 1e-12 : Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(printed))) - 3) * 0.501);
            }
        }
    }

    [Fact]
    public void An_earthquake_is_a_term_of_a_model_from_its_instant_and_can_be_taken_out_of_coordinates()
    {
        (Earthquake quake, var place) = (Earthquake.Fiordland2003, GeodeticPosition.FromDegrees(-45.56, 167.74));
        var steady = new SecularDeformationModel(LocalVelocity.FromMillimetresPerYear(-23, 35));
        DeformationModel both = steady.Plus(CoseismicModel.Ponl02);
        (Epoch before, Epoch after) = (quake.Epoch.AddDays(-1), quake.Epoch);
        LocalDisplacement offset = quake.Fault.DisplacementAt(place);
        Assert.Equal(steady.DisplacementAt(place, before), both.DisplacementAt(place, before));
        Assert.Equal(steady.DisplacementAt(place, after) + offset, both.DisplacementAt(place, after));

        GeocentricPosition observed = place.ToGeocentric() + LocalAxes.At(place).ToGeocentric(offset);
        Assert.InRange((CoseismicModel.Ponl02.RemoveFrom(observed, after) - place.ToGeocentric()).LengthMetres, 0, 1e-6);
    }
}
