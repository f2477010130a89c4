<?xml version="1.0" encoding="UTF-8"?>
<record xmlns="http://www.loc.gov/MARC21/slim">
  <leader>00000nz  a2200000n  4500</leader>
  <controlfield tag="001">local777cn17v</controlfield>
  <controlfield tag="003">local</controlfield>
  <controlfield tag="008">261221|| anannbabn          |n ana     d</controlfield>
  <datafield tag="040" ind1=" " ind2=" ">
    <subfield code="a">local</subfield>
    <subfield code="b">eng</subfield>
    <subfield code="c">local</subfield>
  </datafield>
  <datafield tag="151" ind1=" " ind2=" ">
    <subfield code="a">West (U.S.)</subfield>
  </datafield>
  <datafield tag="670" ind1=" " ind2=" ">
    <subfield code="a">Guidelines for name authority control in IUCAT, 1994</subfield>
    <subfield code="b">(example)</subfield>
  </datafield>
  <datafield tag="781" ind1=" " ind2="0">
    <subfield code="z">West (U.S.)</subfield>
  </datafield>
</record>
