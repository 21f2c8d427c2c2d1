"""The filters of the product list."""

from django import forms

from catalogue.sheet import COUNTRIES, Sheet


class ProductFilter(forms.Form):
    country = forms.ChoiceField(label="Sold in", choices={"": "Either", **COUNTRIES}, required=False)
    kind = forms.ChoiceField(
        label="Anchor", choices={"": "Studs or bar", "stud": "Studs", "bar": "Reinforcing bar"}, required=False
    )
    temperature = forms.FloatField(label="Service temperature (°C)", min_value=-40, required=False)
    cracked = forms.BooleanField(label="Cracked concrete", required=False)
    seismic = forms.BooleanField(label="Seismic", required=False)
    flooded = forms.BooleanField(label="Flooded holes", required=False)

    def accepts(self, sheet: Sheet) -> bool:
        """Call ``is_valid`` first. A filter that could not be read shows its error, and rules nothing out."""
        wanted = self.cleaned_data
        temperature = wanted.get("temperature")
        return (
            sheet.is_sold_in(wanted.get("country", ""))
            and wanted.get("kind", "") in ("", sheet.kind)
            and (temperature is None or temperature <= sheet.temperatures[-1])
            and (not wanted.get("cracked") or "cracked" in sheet.concrete_states)
            and (not wanted.get("seismic") or bool(sheet.seismic))
            and (not wanted.get("flooded") or "flooded" in sheet.holes)
        )
