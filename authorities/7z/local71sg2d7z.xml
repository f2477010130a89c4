<?xml version="1.0" encoding="UTF-8"?>
<record xmlns="http://www.loc.gov/MARC21/slim">
  <leader>00000nz  a2200000n  4500</leader>
  <controlfield tag="001">local71sg2d7z</controlfield>
  <controlfield tag="003">local</controlfield>
  <controlfield tag="008">261221|| anannbabn          |a ana     d</controlfield>
  <datafield tag="040" ind1=" " ind2=" ">
    <subfield code="a">local</subfield>
    <subfield code="b">eng</subfield>
    <subfield code="c">local</subfield>
  </datafield>
  <datafield tag="151" ind1=" " ind2=" ">
    <subfield code="a">Sea Island (Ga.)</subfield>
  </datafield>
  <datafield tag="550" ind1=" " ind2=" ">
    <subfield code="w">g</subfield>
    <subfield code="a">Islands</subfield>
    <subfield code="z">Georgia</subfield>
  </datafield>
  <datafield tag="551" ind1=" " ind2=" ">
    <subfield code="w">g</subfield>
    <subfield code="a">Golden Isles (Ga.)</subfield>
  </datafield>
  <datafield tag="670" ind1=" " ind2=" ">
    <subfield code="a">Cataloging service bulletin, no. 21 (summer 1983):</subfield>
    <subfield code="b">Islands (example)</subfield>
  </datafield>
  <datafield tag="781" ind1=" " ind2="0">
    <subfield code="z">Georgia</subfield>
    <subfield code="z">Sea Island</subfield>
  </datafield>
</record>
