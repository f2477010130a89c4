<?xml version="1.0" encoding="UTF-8"?>
<record xmlns="http://www.loc.gov/MARC21/slim">
  <leader>00000nz  a2200000n  4500</leader>
  <controlfield tag="001">locald7wceqk4</controlfield>
  <controlfield tag="003">local</controlfield>
  <controlfield tag="008">261221n| azannaabn          |a ana     d</controlfield>
  <datafield tag="040" ind1=" " ind2=" ">
    <subfield code="a">local</subfield>
    <subfield code="b">eng</subfield>
    <subfield code="e">rda</subfield>
    <subfield code="c">local</subfield>
  </datafield>
  <datafield tag="110" ind1="2" ind2=" ">
    <subfield code="a">National Research Council Canada</subfield>
  </datafield>
  <datafield tag="510" ind1="2" ind2=" ">
    <subfield code="w">r</subfield>
    <subfield code="i">Predecessor:</subfield>
    <subfield code="a">National Research Council of Canada</subfield>
  </datafield>
  <datafield tag="667" ind1=" " ind2=" ">
    <subfield code="a">For 1972- imprints; old catalog heading: National Research Council of Canada.</subfield>
  </datafield>
  <datafield tag="670" ind1=" " ind2=" ">
    <subfield code="a">Cataloging service bulletin, no. 120 (summer 2008):</subfield>
    <subfield code="b">LCRI 26 (example)</subfield>
  </datafield>
</record>
