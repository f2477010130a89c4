<?xml version="1.0" encoding="UTF-8"?>
<record xmlns="http://www.loc.gov/MARC21/slim">
  <leader>00000nz  a2200000n  4500</leader>
  <controlfield tag="001">local36pbng8m</controlfield>
  <controlfield tag="003">local</controlfield>
  <controlfield tag="008">261221n| acnnnabbn          |a ana     d</controlfield>
  <datafield tag="040" ind1=" " ind2=" ">
    <subfield code="a">local</subfield>
    <subfield code="b">eng</subfield>
    <subfield code="c">local</subfield>
  </datafield>
  <datafield tag="151" ind1=" " ind2=" ">
    <subfield code="a">Drabenderhöhe (Germany)</subfield>
  </datafield>
  <datafield tag="551" ind1=" " ind2=" ">
    <subfield code="w">b</subfield>
    <subfield code="a">Bielstein (Germany)</subfield>
  </datafield>
  <datafield tag="667" ind1=" " ind2=" ">
    <subfield code="a">SUBJECT USAGE: This heading is not valid for use as a subject. Works about this place are entered under Bielstein (Germany).</subfield>
  </datafield>
  <datafield tag="670" ind1=" " ind2=" ">
    <subfield code="a">Cataloging service bulletin, no. 21 (summer 1983):</subfield>
    <subfield code="b">LCRI 26.3B-C (example)</subfield>
  </datafield>
</record>
