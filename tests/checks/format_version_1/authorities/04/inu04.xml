<?xml version="1.0" encoding="UTF-8"?>
<record xmlns="http://www.loc.gov/MARC21/slim">
  <leader>00000dz  a2200000n  4500</leader>
  <controlfield tag="001">inu04</controlfield>
  <controlfield tag="003">InU</controlfield>
  <controlfield tag="008">260101|| anannbabn          |n ana     d</controlfield>
  <datafield tag="040" ind1=" " ind2=" ">
    <subfield code="a">local</subfield>
    <subfield code="b">eng</subfield>
    <subfield code="c">local</subfield>
  </datafield>
  <datafield tag="150" ind1=" " ind2=" ">
    <subfield code="a">Aeroplanes</subfield>
  </datafield>
  <datafield tag="682" ind1=" " ind2=" ">
    <subfield code="i">This heading was cancelled.</subfield>
  </datafield>
</record>
